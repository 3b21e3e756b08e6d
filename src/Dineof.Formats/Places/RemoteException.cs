namespace Dineof.Formats.Places;

/// <summary>
/// A bucket or a server failed or refused. This says nothing of the file that was asked for, so it is neither an
/// <see cref="IOException"/> nor an <see cref="InvalidInputException"/>: those make a daily job skip a file, or take a folder for empty.
/// It ends the job, and comes out of the library as a refusal or a failure.
/// </summary>
internal sealed class RemoteException : Exception
{
    private RemoteException(string address, string causeAndAdvice, bool isRefusal)
        : base($"{address}: {causeAndAdvice}")
    {
        AsUnreadable = Refusal.OfUnreadable(address, causeAndAdvice);
        AsRefusal = isRefusal ? AsUnreadable : null;
    }

    /// <summary>For a step that a job can do without.</summary>
    public InvalidInputException AsUnreadable { get; }

    /// <summary>Null where the address and the settings may well be right, so that another run may succeed.</summary>
    public InvalidInputException? AsRefusal { get; }

    /// <summary>The address or the credentials are wrong.</summary>
    public static RemoteException Refused(string address, string causeAndAdvice) => new(address, causeAndAdvice, isRefusal: true);

    /// <summary>It keeps no inner exception, as a server's reply may repeat the credentials that it was sent.</summary>
    public static RemoteException Failed(string address, string causeAndAdvice) => new(address, causeAndAdvice, isRefusal: false);
}
