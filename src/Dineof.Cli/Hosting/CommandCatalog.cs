using Dineof.Cli.Commands;
using Dineof.Cli.Settings;

namespace Dineof.Cli.Hosting;

/// <summary>The commands of this assembly.</summary>
internal static class CommandCatalog
{
    public static IReadOnlyList<ICommand> All { get; } =
    [
        .. typeof(ICommand).Assembly.GetTypes()
            .Where(type => !type.IsAbstract && type.IsAssignableTo(typeof(ICommand)))
            .Select(Activator.CreateInstance)
            .Cast<ICommand>()
            .OrderBy(command => command.Name, StringComparer.Ordinal),
    ];

    /// <summary>Every command's settings. It is lazy, as a run seldom needs any but its own.</summary>
    public static IEnumerable<Setting> AllSettings => CommonSettings.All.Concat(All.SelectMany(command => command.Settings));

    /// <summary>The command that the arguments start with, and the arguments that are left for it.</summary>
    public static (ICommand Command, string[] Arguments)? Find(string[] arguments)
    {
        foreach (var command in All)
        {
            var words = command.Name.Split(' ');
            if (arguments.Take(words.Length).SequenceEqual(words))
            {
                return (command, arguments[words.Length..]);
            }
        }

        return arguments is [var first, ..] && !InGroup(first).Any() && All.FirstOrDefault(command => command.Claims(first)) is { } claimant
            ? (claimant, arguments)
            : null;
    }

    /// <summary>The commands whose names start with a word, such as <c>tiles</c>.</summary>
    public static IEnumerable<ICommand> InGroup(string word) =>
        All.Where(command => command.Name.StartsWith(word + " ", StringComparison.Ordinal));
}
