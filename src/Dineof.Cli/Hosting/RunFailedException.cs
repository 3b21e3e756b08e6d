namespace Dineof.Cli.Hosting;

/// <summary>A foreseen failure that is not the fault of the input or the settings. The message is for the user.</summary>
internal sealed class RunFailedException(string message, Exception? innerException = null) : Exception(message, innerException);
