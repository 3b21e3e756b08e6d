using System.Text;

namespace Dineof.Cli.Terminal;

/// <summary>The terminal's last line, which is redrawn in place and wiped before anything else is written.</summary>
internal sealed class StatusLine(Surroundings surroundings)
{
    private readonly Lock _gate = new();
    private int _shown;

    /// <param name="text">What it is to say.</param>
    /// <param name="evenIfWiped">False leaves a wiped line alone, as the work that it told of may be over.</param>
    public void Show(string text, bool evenIfWiped = true)
    {
        // A line that reaches the last column wraps, and can then no longer be redrawn.
        text = text[..Math.Min(text.Length, (surroundings.TerminalWidth ?? int.MaxValue) - 1)];
        lock (_gate)
        {
            if (evenIfWiped || _shown > 0)
            {
                surroundings.Error.Write("\r" + text.PadRight(_shown));
                _shown = text.Length;
            }
        }
    }

    public void Clear()
    {
        lock (_gate)
        {
            if (_shown > 0)
            {
                surroundings.Error.Write($"\r{new string(' ', _shown)}\r");
                _shown = 0;
            }
        }
    }

    /// <summary>Writes whole lines to standard error.</summary>
    public void WriteAbove(string lines) => WriteAbove(lines, surroundings.Error);

    /// <summary>Wraps another stream that may end on the same terminal.</summary>
    public TextWriter Above(TextWriter writer) => new ClearingWriter(this, writer);

    private void WriteAbove(string? text, TextWriter writer)
    {
        lock (_gate)
        {
            Clear();
            writer.Write(text);
        }
    }

    private sealed class ClearingWriter(StatusLine line, TextWriter inner) : TextWriter
    {
        public override Encoding Encoding => inner.Encoding;

        public override void Write(char value) => Write(value.ToString());

        public override void Write(char[] buffer, int index, int count) => Write(new string(buffer, index, count));

        public override void Write(string? value) => line.WriteAbove(value, inner);

        public override void WriteLine(string? value) => Write(value + NewLine);

        public override void Flush() => inner.Flush();
    }
}
