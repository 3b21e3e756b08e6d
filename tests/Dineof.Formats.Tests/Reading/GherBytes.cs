using Dineof.Formats.Reading;

namespace Dineof.Formats.Tests.Reading;

/// <summary>GHER files in the variations that the product's own writer does not make.</summary>
internal static class GherBytes
{
    public const float Missing = -99.9f;

    /// <summary>Two scenes of three rows and five columns, which count from 0. The eighth value is missing.</summary>
    public static byte[] Make(bool bigEndian, int size, int perRecord, bool matlabMarkers = false)
    {
        var bytes = new List<byte>(new byte[80]);
        void Put(byte[] number)
        {
            NumberTypes.SwapBytes(number, bigEndian ? number.Length : 1);
            bytes.AddRange(number);
        }

        Array.ForEach(
            [24, 5, 3, 2, size, perRecord, BitConverter.SingleToInt32Bits(Missing), 24], number => Put(BitConverter.GetBytes(number)));
        var values = Enumerable.Range(0, 30).Select(number => number == 7 ? -99.9 : number).ToArray();
        foreach (var record in values.Chunk(perRecord).Concat(30 % perRecord == 0 ? [[]] : []))
        {
            Put(BitConverter.GetBytes(record.Length * (matlabMarkers ? 4 : size)));
            Array.ForEach(record, value => Put(size == 4 ? BitConverter.GetBytes((float)value) : BitConverter.GetBytes(value)));
            Put(BitConverter.GetBytes(record.Length * (matlabMarkers ? 4 : size)));
        }

        return [.. bytes];
    }
}
