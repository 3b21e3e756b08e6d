namespace Dineof.Cli.Settings;

/// <summary>What one source says about one setting.</summary>
/// <param name="Setting">The setting.</param>
/// <param name="Texts">The value, or the items of a list.</param>
/// <param name="Origin">Where it was said, for messages: the option, the variable, or the file and key.</param>
internal sealed record GivenValue(Setting Setting, IReadOnlyList<string> Texts, string Origin)
{
    public void Check()
    {
        if (!Setting.IsList && Texts.Count > 1)
        {
            throw new InvalidInputException($"{Origin} takes one value, but was given {Texts.Count}. Keep one of them.");
        }

        foreach (var text in Texts)
        {
            if (string.IsNullOrWhiteSpace(text) || text.Contains('\0'))
            {
                throw new InvalidInputException($"{Origin} has an empty or unprintable value. Give one, or leave the setting out.");
            }

            try
            {
                Setting.Check(text);
            }
            catch (FormatException expected)
            {
                throw new InvalidInputException($"{Origin} must be {expected.Message}, not '{text}'.", expected);
            }
        }
    }
}
