using System.Runtime.CompilerServices;
using Dineof.Kernels;

namespace Dineof.Filling.Packing;

/// <summary>A field's observations as they were given. They must come back exactly, which packing and unpacking would not do.</summary>
internal sealed class GivenValues(PackedField field)
{
    /// <summary>For each scene. Null while the series still hold their values.</summary>
    private Excerpt[]? _copies;

    /// <summary>Copies the observations and empties the series, whose gaps and land then take no memory.</summary>
    public void TakeOver(Workers workers)
    {
        var copies = new Excerpt[field.Count];
        workers.For(field.Count, () => new float[field.Width], (scene, map) =>
        {
            ReadSeries(scene, field.Observed[scene], map);
            copies[scene] = Excerpt.OfObserved(map, field.Observed[scene]);
        });
        _copies = copies;
        foreach (var part in field.Parts)
        {
            Array.Fill(part.Series.Scenes, []);
        }
    }

    /// <summary>Puts some of them where their packed forms were, which costs no memory. No fit can use the field afterwards.</summary>
    public void PutIntoField(uint[][] masks, Workers workers) => workers.For(field.Count, (scene, _) =>
    {
        if (_copies is null)
        {
            ReadSeries(scene, masks[scene], field.Values[scene]);
        }
        else
        {
            _copies[scene].CopyTo(field.Values[scene], only: masks[scene]);
        }
    });

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ReadSeries(int scene, uint[] mask, float[] into)
    {
        foreach (var part in field.Parts)
        {
            var given = part.Series.Scenes[scene];
            var pixels = part.Pixels;
            foreach (var pixel in new SetBits(mask, part.Start, part.Length))
            {
                into[pixel] = given[pixels[pixel - part.Start]];
            }
        }
    }
}
