using Dineof.Filling;
using Dineof.Scenes;

namespace Dineof.Validation;

/// <summary>What the methods are shown of a variable. A hidden pixel's stated error is hidden too, as it may tell of its value.</summary>
internal static class ShownVariable
{
    public static FillVariable Of(FillVariable whole, SceneSeries visible, RemadeSeries? remade)
    {
        float[] Shown(float[] errors, int scene) => ReferenceEquals(visible.Scenes[scene], (remade?.Series ?? whole.Series).Scenes[scene])
            ? errors
            : [.. errors.Zip(visible.Scenes[scene], (error, value) => float.IsNaN(value) ? float.NaN : error)];
        return whole with
        {
            Series = visible,
            StatedErrors = (remade is null ? whole.StatedErrors : remade.StatedErrors)?.Select(Shown).ToArray(),
            Shifts = remade is null ? whole.Shifts : remade.Shifts,
        };
    }
}
