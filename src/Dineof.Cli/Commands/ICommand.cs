using Dineof.Cli.Settings;
using Dineof.Workflows;

namespace Dineof.Cli.Commands;

/// <summary>A command. Every class of this assembly that implements it is found, and made through its parameterless constructor.</summary>
internal interface ICommand
{
    /// <summary>The words that call it, such as <c>fill</c> or <c>tiles plan</c>.</summary>
    string Name { get; }

    /// <summary>One sentence for the help.</summary>
    string Summary { get; }

    /// <summary>A whole command line for the help, starting with <c>dineof</c>.</summary>
    string Example { get; }

    /// <summary>Its settings, without the <see cref="CommonSettings"/>. Only the last positional one may be a list.</summary>
    IReadOnlyList<Setting> Settings { get; }

    /// <summary>Settings of related commands, which a shared settings file may hold without a warning.</summary>
    IReadOnlyList<Setting> Tolerated => [];

    /// <summary>False for a command that does no algebra, whose log then does not name the provider.</summary>
    bool Computes => true;

    /// <summary>True if a first argument that is no command's name calls this command, and is then its first positional value.</summary>
    bool Claims(string firstArgument) => false;

    /// <summary>
    /// Does the work. It ends the program with exit code 0 by returning, with 2 by throwing <see cref="InvalidInputException"/>,
    /// and with 1 by throwing anything else; <see cref="JobFailedException"/> is for failures that were foreseen.
    /// </summary>
    void Run(CommandContext context);
}
