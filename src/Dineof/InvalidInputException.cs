namespace Dineof;

/// <summary>The data or the settings are wrong. The message is for the user: it says what, why, and what to do.</summary>
/// <param name="message">One or two plain sentences.</param>
/// <param name="innerException">The underlying failure, if there is one.</param>
public sealed class InvalidInputException(string message, Exception? innerException = null) : Exception(message, innerException);
