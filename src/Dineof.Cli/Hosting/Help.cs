using Dineof.Cli.Commands;
using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Hosting;

/// <summary>Prints the help from the commands' and settings' own descriptions.</summary>
internal sealed class Help(TextWriter output, int? terminalWidth)
{
    private const int WidestTerm = 30;

    private readonly int _width = Math.Clamp((terminalWidth ?? 120) - 1, 60, 120);

    /// <summary>How a setting is typed, such as <c>--max-modes N</c> or <c>INPUT...</c>.</summary>
    public static string Term(Setting setting) =>
        setting.IsPositional ? setting.ValueName + (setting.IsList ? "..." : "") : $"{setting.Option} {setting.ValueName}".TrimEnd();

    public static string Usage(ICommand command) =>
        string.Join(' ', ["dineof", command.Name, .. command.Settings.Where(each => each.IsPositional || each.IsRequired).Select(Term)]);

    public void List(IEnumerable<ICommand> commands)
    {
        output.WriteLine($"Dineof {About.Version} fills cloud gaps in satellite imagery, with error maps and outlier flags.");
        output.WriteLine("\nUsage: dineof COMMAND [options]");
        Table("Commands:", [.. commands.Select(command => (command.Name, command.Summary))]);
        output.WriteLine("\nExamples:");
        foreach (var command in commands)
        {
            output.WriteLine("  " + command.Example);
        }

        output.WriteLine("\n'dineof COMMAND --help' lists a command's options, and 'dineof --version' gives the version.");
    }

    public void Describe(ICommand command)
    {
        Wrap("", command.Summary);
        output.WriteLine($"\nUsage: {Usage(command)} [options]");
        output.WriteLine($"\nExample:\n  {command.Example}");
        Table("Options:", [.. command.Settings.Concat(CommonSettings.All).Select(setting => (Term(setting), Explain(setting)))]);
        output.WriteLine();
        Wrap("", "Each option can also be a variable or a key of the --config file: --log-level is DINEOF_LOG_LEVEL, or \"log-level\".");
    }

    private static string Explain(Setting setting) =>
        setting.Default is null || setting.IsFlag ? setting.Help : $"{setting.Help} Default: {setting.Default}.";

    private void Table(string title, (string Term, string Text)[] rows)
    {
        output.WriteLine("\n" + title);
        var indent = Math.Min(rows.Max(row => row.Term.Length), WidestTerm) + 4;
        foreach (var (term, text) in rows)
        {
            if (term.Length > WidestTerm)
            {
                output.WriteLine("  " + term);
            }

            Wrap((term.Length > WidestTerm ? "" : "  " + term).PadRight(indent), text);
        }
    }

    private void Wrap(string lead, string text)
    {
        var line = lead;
        foreach (var word in text.Split(' '))
        {
            if (line.Length > lead.Length && line.Length + word.Length > _width)
            {
                output.WriteLine(line.TrimEnd());
                line = new(' ', lead.Length);
            }

            line += word + " ";
        }

        output.WriteLine(line.TrimEnd());
    }
}
