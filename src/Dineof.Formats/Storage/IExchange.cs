namespace Dineof.Formats.Storage;

/// <summary>Exchanges one set of files and stores for another, so that whatever happens one of the two sets is left whole.</summary>
internal interface IExchange
{
    /// <summary>The first name to go and the last to come should be of the files that say that a set is complete.</summary>
    /// <param name="outgoing">The names of those that go.</param>
    /// <param name="incoming">The names of those that come.</param>
    /// <param name="finishedIn">The subfolder of the scratch folder at whose <see cref="IStorage.WorkPath"/> these lie.</param>
    void Make(IReadOnlyList<string> outgoing, IReadOnlyList<string> incoming, string finishedIn);

    /// <summary>Leaves one set whole after an exchange that failed or was killed. This can itself be killed and done again.</summary>
    void Recover();
}
