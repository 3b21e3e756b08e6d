using Dineof.Formats;
using Dineof.Formats.Compositing;
using Dineof.Formats.Model;
using Dineof.Formats.Products;
using Dineof.Formats.Values;
using Dineof.Formats.Writing;
using Dineof.Ice;
using Dineof.Scenes;
using Dineof.Sensors;

namespace Dineof.Workflows.Observations;

/// <summary>The ice over a job's sea: from maps of its concentration, or from the sources' own flags.</summary>
internal sealed class IceCover
{
    /// <summary>Ice changes slowly, and its maps arrive late, so what is known of it serves for so many days.</summary>
    public const double ReachDays = 3;

    /// <summary>And for no more than so many short steps, each of which is held in memory.</summary>
    private const int MostStepsBack = 12;

    /// <summary>In °C, for the open ocean.</summary>
    private const double SeaWaterFreezes = -1.8;

    private readonly List<Composite> _sources;
    private readonly bool _usesFlags;
    private readonly Lazy<float> _toPercent;
    private readonly Lazy<SeaIce> _physics;

    /// <summary>The flags of the last few steps in one window. Steps are read in order, and a tile's are not spooled.</summary>
    private readonly Dictionary<int, short[]> _recent = [];
    private PixelWindow _recentWindow;

    private IceCover(InputOptions input, List<Composite> sources, Composite? maps)
    {
        _sources = sources;
        _usesFlags = input.IceMaps is null;
        Maps = maps;
        FreezingPoint = input.FreezingPoint ?? SeaWaterFreezes;
        _toPercent = new(() => maps is not null && IsInPercent(maps) ? 1 : 100);
        _physics = new(() =>
        {
            var (freezing, kelvin) = TemperatureScaleOf(sources[0]) switch
            {
                TemperatureScale.Kelvin => (FreezingPoint + TemperatureScales.ZeroCelsius, 1),
                TemperatureScale.Fahrenheit => ((1.8 * FreezingPoint) + 32, 1.8f),
                _ => (FreezingPoint, 1f),
            };

            // The user's bounds hold under ice too.
            return new((float)Math.Clamp(freezing, input.Minimum ?? double.MinValue, input.Maximum ?? double.MaxValue), kelvin);
        });
    }

    /// <summary>Null where the flags are used, or an unattended job found no map.</summary>
    public Composite? Maps { get; }

    /// <summary>In °C.</summary>
    public double FreezingPoint { get; }

    public SeaIce Physics => _physics.Value;

    /// <summary>
    /// Unless told otherwise, a water's temperatures use their own flags. Anomalies, which are small even in kelvin, do not.
    /// </summary>
    public static bool UsesOwnFlags(InputOptions input, SeriesDescription main) => input.AsksForIce
        ? input.IceMaps is null
        : input is { Ice: null, KeepIce: false, Transform: not Transform.Log } && main.Levels is null
            && Measurand.Of(main) is { Quantity: Quantity.WaterTemperature, IsTemperature: true }
            && !(UnitNames.IsKelvin(main.Units) && main.SampleValues.Count > 0 && main.SampleValues.Average() < 100);

    /// <summary>Null where ice plays no part.</summary>
    public static IceCover? Of(InputOptions input, List<Source> sources, Composite? maps, bool usesOwnFlags, List<Remark> warnings)
    {
        var present = sources.Select(source => source.Steps).OfType<Composite>().ToList();
        var hasFlags = usesOwnFlags && present.Exists(source => source.Description.Layers.HasFlag(PixelLayers.Ice));
        var main = present[0].Description;
        if (input.AsksForIce && !string.IsNullOrWhiteSpace(main.Units) && TemperatureScales.Parse(main.Units) is null)
        {
            throw Refusal.Of(
                sources[0].Path, $"{OptionNames.Ice} is for temperatures, and '{main.Variable}' is in {main.Units}. Leave it out.");
        }

        if (input.AsksForIce && main.Levels is not null)
        {
            throw Refusal.Of(sources[0].Path, $"{OptionNames.Ice} is for the surface alone. Choose that with {OptionNames.Level}.");
        }

        if (input.AsksForIce && input.IceMaps is null && !hasFlags)
        {
            throw Refusal.Of(sources[0].Path, $"it has no ice flags. Give {OptionNames.Ice} a map of the concentration, as FILE#VARIABLE.");
        }

        var withoutMap =
            maps?.Steps.Where((step, index) => step.Passes.Length == 0 && present.Exists(source => source.PassesOf(index).Any()));
        if (withoutMap?.Count() is > 0 and var missing)
        {
            warnings.Add($"{input.IceMaps} has no map near {missing} of the scenes, whose ice is then filled like cloud.");
        }

        return input.AsksForIce || hasFlags ? new(input, present, maps) : null;
    }

    /// <summary>The concentration in per cent. A pixel that is seen clear has no ice, unless a map or a flag says so.</summary>
    /// <param name="step">The step.</param>
    /// <param name="window">Its part.</param>
    /// <param name="seenBy">0 where no source has a value.</param>
    /// <param name="into">Gets <see cref="Origin.UnknownIce"/> where nothing tells.</param>
    public void Read(int step, PixelWindow window, ReadOnlySpan<short> seenBy, Span<short> into)
    {
        var own = OfStep(step, window);
        for (var pixel = 0; pixel < into.Length; pixel++)
        {
            into[pixel] = own[pixel] == Origin.UnknownIce && seenBy[pixel] != 0 ? (short)0 : own[pixel];
        }

        var steps = _sources[0].Steps;
        int[] recent =
        [
            .. Enumerable.Range(0, _usesFlags ? 1 + Math.Min(step, MostStepsBack) : 0).Select(back => step - back)
                .TakeWhile(other => steps[step].Time - steps[other].Time <= ReachDays * TimeSpan.SecondsPerDay),
        ];
        CarryOver(recent, window, into);
        _recent.Keys.Except(recent).ToList().ForEach(old => _recent.Remove(old));
    }

    /// <summary>
    /// Between swaths, the ice is that of the steps before, or the pack would come and go with the orbits. Where none of their passes
    /// flagged any, there is none.
    /// </summary>
    private void CarryOver(int[] newestFirst, PixelWindow window, Span<short> into)
    {
        foreach (var earlier in newestFirst.Skip(1).Select(step => OfStep(step, window)))
        {
            for (var pixel = 0; pixel < into.Length; pixel++)
            {
                into[pixel] = into[pixel] == Origin.UnknownIce ? earlier[pixel] : into[pixel];
            }
        }

        if (Array.Exists(newestFirst, step => _sources.Exists(source => source.PassesOf(step).Any())))
        {
            into.Replace(Origin.UnknownIce, (short)0);
        }
    }

    private short[] OfStep(int step, PixelWindow window)
    {
        if (window != _recentWindow)
        {
            _recent.Clear();
            _recentWindow = window;
        }

        if (!_recent.TryGetValue(step, out var percents))
        {
            percents = new short[window.Rows * window.Columns];
            ReadOwn(step, window, percents);
            _recent[step] = percents;
        }

        return percents;
    }

    /// <summary>Where several sources have flags, the highest counts.</summary>
    private void ReadOwn(int step, PixelWindow window, Span<short> into)
    {
        // Rounding leaves a full cover a little above 100. What is far above it is a code, as for land or the hole at the pole.
        const float MostPercent = 105;
        into.Fill(Origin.UnknownIce);
        var toPercent = _toPercent.Value;
        using var shares = new Rented<float>(into.Length);
        foreach (var source in _usesFlags ? _sources : Maps is null ? [] : [Maps])
        {
            if (!_usesFlags)
            {
                source.Read(step, window, shares.Span);
            }
            else if (!source.ReadLayer(PixelLayers.Ice, step, window, shares.Span))
            {
                continue;
            }

            for (var pixel = 0; pixel < into.Length; pixel++)
            {
                if (shares.Array[pixel] * toPercent is >= 0 and <= MostPercent and var percent)
                {
                    into[pixel] = Math.Max(into[pixel], (short)Math.Min(100, MathF.Round(percent)));
                }
            }
        }
    }

    /// <summary>The units cannot be trusted, as OISST calls its fractions "%". So the maps are read until their values settle it.</summary>
    private static bool IsInPercent(Composite maps)
    {
        // Codes of up to 255 may be scaled like the fractions around them.
        const float MostFraction = 2.56f;
        var saysPercent = maps.Description.Units?.Trim().ToLowerInvariant() is "%" or "percent" or "percentage" or "per cent";
        var hasFractions = false;
        foreach (var values in WholeSteps(maps))
        {
            hasFractions |= Array.Exists(values, value => value is > 0 and < 1);
            if (Array.Exists(values, value => value > MostFraction))
            {
                return true;
            }

            if (!saysPercent && hasFractions && Array.Exists(values, value => value is > 0.5f and <= 1))
            {
                return false;
            }
        }

        return saysPercent && !hasFractions;
    }

    /// <summary>Files are known that say Celsius and hold kelvin, so between those two the values decide.</summary>
    private static TemperatureScale? TemperatureScaleOf(Composite source)
    {
        var stated = TemperatureScales.Parse(source.Description.Units);
        var values = WholeSteps(source).Select(step => Array.FindAll(step, float.IsFinite)).FirstOrDefault(clear => clear.Length > 0);
        return stated == TemperatureScale.Fahrenheit || values is null ? stated : TemperatureScales.BySize(values.Average()) ?? stated;
    }

    /// <summary>The newest first, as a daily job has read those already. One array serves all.</summary>
    private static IEnumerable<float[]> WholeSteps(Composite source)
    {
        var whole = PixelWindow.Whole(source.Description.Grid);
        var values = new float[whole.Rows * whole.Columns];
        for (var step = source.Steps.Count - 1; step >= 0; step--)
        {
            if (source.PassesOf(step).Any())
            {
                source.Read(step, whole, values);
                yield return values;
            }
        }
    }
}
