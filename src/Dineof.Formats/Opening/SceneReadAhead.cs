using System.Collections.Concurrent;
using Dineof.Formats.Model;
using Dineof.Formats.Places;
using Dineof.Formats.Reading;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Opening;

/// <summary>Where one window of scenes at an address is read in turn, reads the next few early. See <see cref="ReadAhead"/>.</summary>
/// <param name="scenes">Where each scene is stored.</param>
/// <param name="newReader">Makes a reader of them, for one thread.</param>
/// <param name="maps">How many maps each scene has, which are read together.</param>
internal sealed class SceneReadAhead(StoredScene[][] scenes, Func<SceneReader> newReader, int maps)
{
    /// <summary>A daily update reads back from the newest scene, and stops within so many. It must not fetch those before.</summary>
    private const int ScenesOfAnUpdate = 32;

    /// <summary>So many bytes cost about as much as another request.</summary>
    private const int CheapBytes = 256 << 10;

    /// <summary>They hold nothing but memory, so they are not disposed of.</summary>
    private readonly ConcurrentBag<SceneReader> _idle = [];

    /// <summary>The last read.</summary>
    private (int Scene, PixelWindow Window)? _last;

    /// <summary>How many scenes in a row came before it; negative where they were read backwards.</summary>
    private int _run;

    /// <summary>How many scenes after it have been started.</summary>
    private int _started;

    /// <summary>To be called before each read. A large scene is read in bands, which are fetched side by side without this.</summary>
    public void Note(int scene, PixelWindow window, bool wantsErrors)
    {
        var file = scenes[scene][0].File;
        if (!Address.IsRemote(file.Path) || _last == (scene, window))
        {
            return;
        }

        var step = _last == (scene - 1, window) ? 1 : _last == (scene + 1, window) ? -1 : 0;
        (_run, _started) = step * _run > 0 ? (_run + step, Math.Max(0, _started - 1)) : (step, 0);
        _last = (scene, window);

        // The longer a run has lasted, the further it is trusted to go on.
        var trusted = step < 0 ? -_run - ScenesOfAnUpdate : 2 * _run;
        var room = Math.Min(Place.MostAhead / (sizeof(float) * maps * DecodedPixels(file, window)), ReadAhead.Most * file.Blocks.Scenes);
        while (_started < Math.Min(trusted, room))
        {
            if (scenes.ElementAtOrDefault(scene + (step * ++_started)) is { } next && Array.Exists(next, IsWorthReadingEarly))
            {
                Start(next, window, wantsErrors);
            }
        }
    }

    /// <summary>A map that is stored in one block is decoded whole, however small the window.</summary>
    private static long DecodedPixels(SeriesFile file, PixelWindow window) =>
        file.Kind.Header.Grid is var grid && file.Blocks.Rows >= grid.Rows ? (long)grid.Rows * grid.Columns : Bands.Pixels(window);

    /// <summary>Of scenes that share their blocks, one fetches all. A gzipped file comes whole.</summary>
    private static bool IsWorthReadingEarly(StoredScene scene) =>
        scene.Index % scene.File.Blocks.Scenes == 0 && scene.File is not { IsGzipped: true, Scenes: > 1 }
        && !Place.IsAtHand(scene.File.Path);

    private void Start(StoredScene[] scene, PixelWindow window, bool wantsErrors)
    {
        // A file that holds little more than what is wanted is simply fetched, which costs no thread and no second decoding.
        var wanted = Math.Max(CheapBytes, 1.25 * sizeof(float) * maps * Bands.Pixels(window));
        if (scene is [{ File: { Scenes: 1, Siblings: [] } file }] && Place.FactsOf(file.Path) is { } facts && facts.Length <= wanted)
        {
            Place.Expect(file.Path, [(0, facts.Length)]);
        }
        else
        {
            ReadAhead.Start(() => Read(scene, window, wantsErrors));
        }
    }

    private void Read(StoredScene[] scene, PixelWindow window, bool wantsErrors)
    {
        var reader = _idle.TryTake(out var idle) ? idle : newReader();
        using var values = new Rented<float>(Bands.Pixels(window));
        foreach (var stored in scene)
        {
            reader.Read([stored], window, new(values.Span), new() { Screens = true });
            if (wantsErrors)
            {
                reader.ReadLayer(PixelLayers.Errors, stored, window, values.Span);
            }
        }

        _idle.Add(reader);
    }
}
