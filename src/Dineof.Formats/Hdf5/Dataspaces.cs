namespace Dineof.Formats.Hdf5;

/// <summary>Dataspace messages, which give the shape of a dataset or an attribute.</summary>
internal static class Dataspaces
{
    private const int Version = 2;
    private const int HasLimits = 1;

    private enum Kind
    {
        Scalar = 0,
        Simple = 1,
        Null = 2,
    }

    public static byte[] Scalar => Of([], []);

    /// <summary>No values at all, which is how libnetcdf stores empty text.</summary>
    public static byte[] Empty => [Version, 0, 0, (byte)Kind.Null];

    public static byte[] List(int length) => Of([length], [length]);

    /// <param name="lengths">The present lengths, slowest dimension first.</param>
    /// <param name="limits">How far each may grow; <see cref="Hdf5Buffer.Undefined"/> for an unlimited one.</param>
    public static byte[] Of(IReadOnlyList<long> lengths, IReadOnlyList<long> limits)
    {
        var isScalar = lengths.Count == 0;
        var message = new Hdf5Buffer().Byte(Version).Byte(lengths.Count)
            .Byte(isScalar ? 0 : HasLimits)
            .Byte((int)(isScalar ? Kind.Scalar : Kind.Simple));
        foreach (var length in lengths.Concat(limits))
        {
            message.Long(length);
        }

        return message.ToArray();
    }
}
