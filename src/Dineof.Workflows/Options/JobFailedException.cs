namespace Dineof.Workflows;

/// <summary>A foreseen failure that is not the fault of the input or the options, such as a folder that another run holds.</summary>
/// <param name="message">One or two plain sentences for the user.</param>
public sealed class JobFailedException(string message) : Exception(message);
