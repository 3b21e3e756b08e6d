using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Cli.Hosting;

/// <summary>
/// Fills a tiny made-up series on a spare core while the host starts and the inputs are read, and throws the result away. The runtime
/// loads and compiles the mathematics meanwhile, which would otherwise hold up every worker of the real fill in turn.
/// </summary>
internal static class WarmUp
{
    private const int Side = 16, Scenes = 6;

    public static void Start(string[] arguments)
    {
        if (arguments is ["fill" or "validate", _, _, ..] && Environment.ProcessorCount > 1)
        {
            new Thread(Fill) { IsBackground = true }.Start();
        }
    }

    private static void Fill()
    {
        var scenes = new float[Scenes][];
        for (var scene = 0; scene < Scenes; scene++)
        {
            scenes[scene] = new float[Side * Side];
            for (var pixel = 0; pixel < Side * Side; pixel++)
            {
                scenes[scene][pixel] = pixel / Side % Scenes == scene ? float.NaN : MathF.Sin((0.3f * pixel) + scene);
            }
        }

        GapFiller.Fill(new SceneSeries(Side, Side, scenes), new() { Threads = 1, MaxModes = 1 });
    }
}
