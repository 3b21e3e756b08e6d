namespace Dineof;

/// <summary>Keeps hundreds of levels from giving hundreds of lines.</summary>
internal static class LikeRemarks
{
    /// <summary>Of remarks that differ only in numbers and plurals, the first, with the count of the others.</summary>
    public static IEnumerable<Remark> OnceForAllLevels(IEnumerable<Remark> remarks) =>
        from remark in remarks
        group remark by string.Concat(remark.ToString().Where(letter => char.IsLetter(letter) && letter != 's')) into alike
        let others = alike.Count() - 1
        select others == 0 ? alike.First() : Remark.Of($"{alike.First()} Likewise at {others} more level{(others > 1 ? "s" : "")}.");
}
