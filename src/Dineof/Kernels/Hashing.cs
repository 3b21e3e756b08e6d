namespace Dineof.Kernels;

/// <summary>Random numbers that depend on a position alone, so that scenes and pixels can be made in any order.</summary>
internal static class Hashing
{
    public static int Mix(int seed, int position) => (int)(Bits(seed, position) >> 33);

    /// <summary>From 0 to below 1.</summary>
    public static float Uniform(int seed, int position) => (Bits(seed, position) >> 40) / (float)(1 << 24);

    /// <summary>Close to a standard normal: the sum of four uniform numbers, centred and scaled.</summary>
    public static float Normal(int seed, int position)
    {
        var bits = Bits(seed, position);
        var sum = (int)((bits & 0xFFFF) + ((bits >> 16) & 0xFFFF) + ((bits >> 32) & 0xFFFF) + (bits >> 48));
        return (sum - (2 * 0xFFFF)) * (1.7320508f / 0x10000);
    }

    /// <summary>The SplitMix64 finaliser.</summary>
    private static ulong Bits(int seed, int position)
    {
        var bits = (((ulong)(uint)seed << 32) | (uint)position) + 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
