using Dineof.Cli.Hosting;

namespace Dineof.Cli.Fill;

internal static class InputNaming
{
    /// <summary>Runs the mathematics, which knows no files, and puts the first name on any refusal that has none of them.</summary>
    public static T Around<T>(IReadOnlyList<string> names, Func<T> compute)
    {
        try
        {
            return compute();
        }
        catch (Exception error) when (Failures.Cause(error) is InvalidInputException refusal && !names.Any(name => Names(refusal, name)))
        {
            throw new InvalidInputException($"{names[0]}: {refusal.Message}", refusal);
        }
    }

    /// <summary>A folder called "scenes" is not named by every message that holds that word.</summary>
    private static bool Names(Exception refusal, string name) => refusal.Message.Contains(name.All(char.IsLetter) ? name + ":" : name);
}
