using System.Runtime.ExceptionServices;
using Dineof.Formats.Places;

namespace Dineof.Formats.Model;

/// <summary>The wording for a file that cannot be read.</summary>
internal static class FileRefusal
{
    /// <summary>A library that failed because its bytes did not arrive has found no damage. That failure is thrown again.</summary>
    public static InvalidInputException Damaged(string path, string what, Exception? cause = null)
    {
        for (var inner = cause; inner is not null; inner = inner.InnerException)
        {
            if (inner is RemoteException or OperationCanceledException)
            {
                ExceptionDispatchInfo.Throw(inner);
            }
        }

        return Refusal.OfUnreadable(
            path, $"the file is damaged ({what.ReplaceLineEndings(" ").TrimEnd('.')}). Download or write it again.", cause);
    }

    public static InvalidInputException CutShort(string path, long length, double needed) =>
        Refusal.OfUnreadable(path, $"the file is cut short: it has {length:N0} bytes and needs {needed:N0}. Download or write it again.");

    public static InvalidInputException Unreadable(string path, Exception cause) => cause switch
    {
        FileNotFoundException or DirectoryNotFoundException => Refusal.OfUnreadable(path, "there is no such file. Check the path.", cause),
        UnauthorizedAccessException when Address.IsRemote(path) => Refusal.OfUnreadable(path, cause.Message, cause),
        UnauthorizedAccessException =>
            Refusal.OfUnreadable(path, "it cannot be read. Check that it is a file, and its permissions.", cause),
        _ => Refusal.OfUnreadable(path, $"it cannot be read ({cause.Message.TrimEnd('.')}).", cause),
    };
}
