namespace Dineof.Filling;

/// <summary>A filled variable, read in bands of rows so that no caller needs to hold all of it. Reads may run concurrently.</summary>
internal interface IFilledField
{
    int Rows { get; }

    int Columns { get; }

    /// <summary>The number of scenes.</summary>
    int Count { get; }

    /// <summary>Reads as many whole rows as fit in <paramref name="into"/>, from <paramref name="firstRow"/> on.</summary>
    void Read(FillLayer layer, int scene, int firstRow, Span<float> into);

    /// <inheritdoc cref="Read"/>
    void ReadStatus(int scene, int firstRow, Span<PixelStatus> into);
}
