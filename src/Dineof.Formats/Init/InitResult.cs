using Dineof.Formats.Model;
using Dineof.Formats.Writing;

namespace Dineof.Formats.Init;

/// <summary>An array to write, with <see cref="InitArray.Missing"/> on land.</summary>
internal sealed record InitResult(ArrayName Name, IReadOnlyList<Axis> Axes, Attributes Attributes, RowReader<float> Read);
