using System.CommandLine;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Hosting;

/// <summary>Settings from the command line. System.CommandLine splits it; values are checked later, alike for every source.</summary>
internal static class CommandLineSettings
{
    public static List<GivenValue> Parse(string commandName, IReadOnlyList<Setting> settings, string[] arguments)
    {
        var options =
            settings.Where(setting => !setting.IsPositional).Select(setting => (Setting: setting, Symbol: ToOption(setting))).ToList();
        var loose = new Argument<string[]>("values") { Arity = ArgumentArity.ZeroOrMore };

        // The parser drops a first argument that ends like the command's name, so that name is one that no path ends with.
        var command = new Command("\0") { loose };
        options.ForEach(option => command.Options.Add(option.Symbol));
        var parsed = command.Parse(arguments, new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false });

        var values = new List<GivenValue>();
        foreach (var (setting, symbol) in options)
        {
            if (parsed.GetResult(symbol) is { Implicit: false } result)
            {
                string[] texts = [.. result.Tokens.Select(token => token.Value)];
                var lacksValue =
                    texts.Length < result.IdentifierTokenCount || texts.Any(text => text.StartsWith("--", StringComparison.Ordinal));
                values.Add(setting.IsFlag ? new(setting, [texts.LastOrDefault("true")], setting.Option)
                    : lacksValue ? throw new InvalidInputException($"{setting.Option} needs a value: {setting.Option} {setting.ValueName}.")
                    : new(setting, texts, setting.Option));
            }
        }

        string[] positional = [.. parsed.GetResult(loose)?.Tokens.Select(token => token.Value) ?? []];
        RefuseUnknownOptions(commandName, settings, positional.Except(arguments.SkipWhile(argument => argument != "--")));
        values.AddRange(Assign(commandName, settings, positional));
        return parsed.Errors is [var error, ..] ? throw new InvalidInputException(error.Message) : values;
    }

    private static Option ToOption(Setting setting) => setting.IsFlag
        ? new Option<bool>(setting.Option)
        : new Option<string[]>(setting.Option) { Arity = ArgumentArity.OneOrMore };

    private static void RefuseUnknownOptions(string commandName, IReadOnlyList<Setting> settings, IEnumerable<string> positional)
    {
        if (positional.FirstOrDefault(text => text is ['-', _, ..]) is not { } unknown)
        {
            return;
        }

        var name = unknown.Split('=')[0];
        var nearest = Nearest.To(name, settings.Select(setting => setting.Option));
        throw new InvalidInputException(settings.First(setting => setting.Option == nearest) is { IsPositional: true } bare
            ? $"{name} is not an option of 'dineof {commandName}'. Give {bare.ValueName} with no option before it."
            : $"{name} is not an option of 'dineof {commandName}'. Did you mean {nearest}?");
    }

    private static IEnumerable<GivenValue> Assign(string commandName, IReadOnlyList<Setting> settings, string[] positional)
    {
        foreach (var setting in settings.Where(setting => setting.IsPositional))
        {
            if (positional.Length > 0)
            {
                var taken = setting.IsList ? positional.Length : 1;
                yield return new(setting, positional[..taken], setting.ValueName);
                positional = positional[taken..];
            }
        }

        if (positional is [var extra, ..])
        {
            throw new InvalidInputException($"'{extra}' is not expected here. See 'dineof {commandName} --help'.");
        }
    }
}
