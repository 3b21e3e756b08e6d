using Dineof.Eofs;

namespace Dineof.Formats.Eofs;

/// <summary>One of the real quantities as which <see cref="EofValues"/> are written.</summary>
/// <param name="Suffix">The end of its name.</param>
/// <param name="Label">The end of its description.</param>
/// <param name="Of">Takes it from the values.</param>
/// <param name="Units">Its units, where they are not those of the values.</param>
internal sealed record ValuePart(string Suffix, string Label, Func<EofValues, double[]> Of, string? Units = null)
{
    /// <summary>The real part comes first, and the imaginary part second.</summary>
    public static ValuePart[] All(EofModel model) => model.Layout.Parts == 1
        ? [new("", "", values => values.Real)]
        :
        [
            new("", ", real part", values => values.Real),
            new("_imag", ", imaginary part", values => values.Imaginary ?? []),
            new("_amplitude", ", modulus", values => values.Amplitude()),
            new("_phase", ", phase", values => values.Phase(), "degree"),
        ];

    public static ValuePart[] Cartesian(EofModel model) => All(model)[..model.Layout.Parts];
}
