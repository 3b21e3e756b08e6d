namespace Dineof;

/// <summary>The data or the settings are wrong. The message is for the user: it says what, why, and what to do.</summary>
public sealed class InvalidInputException : Exception
{
    /// <summary>A refusal of the data that names no file and no option.</summary>
    /// <param name="message">One or two plain sentences.</param>
    /// <param name="innerException">The underlying failure, if there is one.</param>
    public InvalidInputException(string message, Exception? innerException = null)
        : this(RefusalKind.Data, path: null, message, innerException)
    {
    }

    internal InvalidInputException(RefusalKind kind, string? path, Remark cause, Exception? innerException = null, int? line = null)
        : base(Compose(path, line, cause).ToString(), innerException)
    {
        Kind = kind;
        Path = path;
        Line = line;
        Cause = cause;
    }

    /// <summary>What is at fault.</summary>
    public RefusalKind Kind { get; }

    /// <summary>The file, folder or named variable that is at fault, with which the message starts; null if there is none.</summary>
    public string? Path { get; }

    /// <summary>The line of that file, counted from 1, where it is text.</summary>
    public int? Line { get; }

    /// <summary>The option that is wrong or would settle the matter, such as <c>InputOptions.Variable</c>; null if there is none.</summary>
    public string? Option => Cause.Options.FirstOrDefault();

    /// <summary>The message without the path.</summary>
    internal Remark Cause { get; }

    /// <summary>The whole message, with its options still to be spelled.</summary>
    internal Remark Remark => Compose(Path, Line, Cause);

    /// <summary>The same refusal, of the given input unless it names one already.</summary>
    internal InvalidInputException About(string path) => Path is null ? new(Kind, path, Cause, this) : this;

    private static Remark Compose(string? path, int? line, Remark cause) =>
        path is null ? cause : Remark.Of($"{path}{(line is null ? "" : $", line {line}")}: {cause}");
}
