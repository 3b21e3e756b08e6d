using System.Text.Json;
using Dineof.Cli.Settings;
using Dineof.Common;

namespace Dineof.Cli.Hosting;

/// <summary>What can still be told of one setting when the settings as a whole were refused.</summary>
internal sealed class EarlySettings(string[] arguments, IReadOnlyDictionary<string, string> variables)
{
    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    /// <summary>From the command line, else the environment, else the settings file. Null where none gives it.</summary>
    public string? Find(Setting setting) => Given(setting) ?? (Given(CommonSettings.Config) is { } path ? InFile(path, setting) : null);

    private static string? InFile(string path, Setting setting)
    {
        try
        {
            // A device such as /dev/zero has no length, and would be read for ever.
            return new FileInfo(path).Length is 0 or > (1 << 24) ? null : JsonElement.Parse(File.ReadAllText(path), Lenient)
                .EnumerateObject().Where(key => ValueParsers.Fold(key.Name) == ValueParsers.Fold(setting.Name))
                .Select(key => key.Value.GetString()).FirstOrDefault();
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException or JsonException
            or InvalidOperationException)
        {
            return null;
        }
    }

    private string? Given(Setting setting)
    {
        var words = arguments.SelectMany(argument => argument is ['-', '-', ..] ? argument.Split('=', 2) : [argument]);
        return words.SkipWhile(word => word != setting.Option).ElementAtOrDefault(1)
            ?? (variables.GetValueOrDefault(setting.Variable) is [_, ..] value ? value : null);
    }
}
