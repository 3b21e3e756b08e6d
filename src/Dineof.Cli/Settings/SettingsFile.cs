using System.Text;
using System.Text.Json;
using Dineof.Common;

namespace Dineof.Cli.Settings;

/// <summary>A JSON object of settings, as people write it: with a byte-order mark, comments, trailing commas or CRLF.</summary>
internal sealed class SettingsFile
{
    private const int MostCharacters = 1 << 24;

    private static readonly JsonDocumentOptions Lenient = new() { AllowTrailingCommas = true, CommentHandling = JsonCommentHandling.Skip };

    private readonly JsonElement _root;
    private readonly string _path;

    private SettingsFile(JsonElement root, string path)
    {
        _root = root;
        _path = path;
    }

    public static SettingsFile Read(string path)
    {
        try
        {
            using var reader = new StreamReader(path, new UTF8Encoding(false, throwOnInvalidBytes: true), true);
            var text = new StringBuilder();
            var block = new char[4096];
            while (text.Length <= MostCharacters && reader.Read(block) is > 0 and var count)
            {
                text.Append(block, 0, count);
            }

            return text.Length <= MostCharacters
                ? Parse(text.ToString(), path)
                : throw new InvalidInputException($"{path}: this is too large to be a settings file. Give --config a JSON file.");
        }
        catch (Exception error) when (error is FileNotFoundException or DirectoryNotFoundException)
        {
            throw new InvalidInputException($"{path}: there is no such settings file. Check the path given to --config.", error);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            throw new InvalidInputException($"{path}: the settings cannot be read. Give --config a file that you may read.", error);
        }
        catch (DecoderFallbackException error)
        {
            throw new InvalidInputException($"{path}: the settings are not UTF-8 text. Save the file as UTF-8.", error);
        }
    }

    public static SettingsFile Parse(string json, string path)
    {
        try
        {
            var root = JsonElement.Parse(json, Lenient);
            return root.ValueKind == JsonValueKind.Object
                ? new(root, path)
                : throw new InvalidInputException($"{path}: the settings must be one JSON object, as in {{ \"max-modes\": 20 }}.");
        }
        catch (JsonException error)
        {
            throw new InvalidInputException(
                $"{path}: line {error.LineNumber + 1} is not valid JSON at column {error.BytePositionInLine + 1}. "
                + "Look for a missing comma, bracket or straight double quote, or a single backslash in a path.",
                error);
        }
    }

    /// <summary>The items of a list, or the one value. An object is a list of <c>NAME=VALUE</c>; null is no value.</summary>
    public static string[] Texts(JsonElement value, Setting setting, string origin)
    {
        return value.ValueKind switch
        {
            JsonValueKind.Null => [],
            JsonValueKind.Array when !setting.IsList && setting.ValueName.Contains(',') =>
                [string.Join(',', value.EnumerateArray().Select(Text))],
            JsonValueKind.Array => [.. value.EnumerateArray().Select(Text)],
            JsonValueKind.Object when setting.ValueName.Contains('=') =>
                [.. value.EnumerateObject().Select(item => $"{Decoded(() => item.Name, origin)}={Text(item.Value)}")],
            _ => [Text(value)],
        };

        string Text(JsonElement item) => item.ValueKind switch
        {
            JsonValueKind.String => Decoded(item.ToString, origin),
            JsonValueKind.Number or JsonValueKind.True or JsonValueKind.False => item.GetRawText(),
            _ => throw new InvalidInputException($"{origin} must hold plain text or numbers, with nothing nested in it."),
        };
    }

    /// <summary>
    /// The values of a command's settings. Keys that are only among <paramref name="known"/> go to <paramref name="unused"/>.
    /// </summary>
    public List<GivenValue> ValuesFor(IReadOnlyList<Setting> settings, IEnumerable<Setting> known, Action<Setting>? unused = null)
    {
        var values = new List<GivenValue>();
        foreach (var property in _root.EnumerateObject())
        {
            var key = Decoded(() => property.Name, _path);
            var origin = $"{_path}: \"{key}\"";
            if (Find(settings, key) is not { } setting)
            {
                var other = Find(known, key) ?? throw new InvalidInputException(
                    $"{origin} is not a setting. Did you mean \"{Nearest.To(key, settings.Select(each => each.Name))}\"?");
                unused?.Invoke(other);
            }
            else if (values.Exists(value => value.Setting.Name == setting.Name))
            {
                throw new InvalidInputException($"{origin} is set twice. Keep one of them.");
            }
            else
            {
                values.Add(new(setting, Texts(property.Value, setting, origin), origin));
            }
        }

        return values;
    }

    private static Setting? Find(IEnumerable<Setting> settings, string key) =>
        settings.FirstOrDefault(setting => ValueParsers.Fold(setting.Name) == ValueParsers.Fold(key));

    private static string Decoded(Func<string> text, string origin)
    {
        try
        {
            return text();
        }
        catch (InvalidOperationException error)
        {
            throw new InvalidInputException($"{origin} holds a \\u escape that is half a character. Type the character itself.", error);
        }
    }
}
