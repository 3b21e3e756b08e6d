namespace Dineof.Filling;

/// <summary>Checked access to the parameters of a saved <see cref="FillModel"/>.</summary>
internal sealed class StoredParameters(IReadOnlyDictionary<string, double[]> values)
{
    public bool Has(string name) => values.ContainsKey(name);

    public double Number(string name) => Numbers(name, 1)[0];

    public double[] Numbers(string name, int length) =>
        values.TryGetValue(name, out var numbers) && numbers.Length == length && numbers.All(double.IsFinite) ? numbers
        : throw new InvalidInputException($"The saved model has no usable '{name}'. It is damaged, or from another method: fit it again.");
}
