namespace Dineof;

/// <summary>What an <see cref="InvalidInputException"/> finds at fault.</summary>
public enum RefusalKind
{
    /// <summary>The data can be read, but not used as asked.</summary>
    Data,

    /// <summary>An option is out of range, or contradicts another.</summary>
    Option,

    /// <summary>A file or folder is missing, damaged or closed to this user.</summary>
    Unreadable,

    /// <summary>The output cannot be written, or would replace something.</summary>
    Output,

    /// <summary>The job needs more memory than there is.</summary>
    Memory,
}
