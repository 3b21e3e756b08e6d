using Dineof.Cli.Hosting;
using Dineof.Cli.Terminal;

namespace Dineof.Cli.Fill;

/// <summary>Refuses a job that cannot fit, before its data is read, as the kernel would otherwise kill it later without a word.</summary>
internal static class MemoryCheck
{
    public const string UseTiles = "Work in tiles with --tile-size, or read less with --bbox, --from and --to.";

    /// <param name="context">Knows the machine's memory, or the container's limit.</param>
    /// <param name="bytes">The estimate.</param>
    /// <param name="name">The input.</param>
    /// <param name="advice">What to do instead, as a sentence.</param>
    public static void Require(CommandContext context, double bytes, string name, string advice = UseTiles)
    {
        var available = context.Surroundings.Memory;
        if (bytes > available)
        {
            throw new InvalidInputException(
                $"{name}: this needs about {Words.Bytes(bytes)} of memory, and {Words.Bytes(available)} is available. {advice}");
        }
    }
}
