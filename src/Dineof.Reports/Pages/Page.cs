using System.Net;
using System.Text;
using System.Text.Json;
using Dineof.Common;

namespace Dineof.Reports.Pages;

/// <summary>A self-contained HTML page, written from top to bottom. Every method but <see cref="Markup"/> escapes its text.</summary>
internal sealed class Page : IDisposable
{
    // Users' text is unbounded, and the page is not.
    private const int LongestText = 1000;
    private const int MostItems = 40;

    private readonly StreamWriter _html;
    private readonly RunInfo? _run;

    public Page(Stream output, RunInfo run, string kind, string title, string subtitle)
    {
        _run = run;
        _html = new(output, new UTF8Encoding(false), 1 << 16, leaveOpen: true);
        _html.Write($"""
            <!DOCTYPE html>
            <html lang="en"><head><meta charset="utf-8"><meta name="viewport" content="width=device-width, initial-scale=1">
            <meta http-equiv="Content-Security-Policy"
              content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'unsafe-inline'">
            <link rel="icon" href="data:,"><title>{Escape(kind)}: {Escape(title)}</title><style>{Asset("report.css")}</style></head>
            <body><header><div><p class="kind">Dineof · {Escape(kind)}</p><h1>{Escape(title)}</h1><p>{Escape(subtitle)}</p></div></header>
            <main>
            """);
    }

    private Page(Stream output) => _html = new(output, new UTF8Encoding(false), leaveOpen: true);

    private RunInfo Run => _run ?? throw new InvalidOperationException("A part of a page has no run of its own.");

    /// <summary>A part that is to go into a page that is already written.</summary>
    public static string Fragment(Action<Page> write)
    {
        using var output = new MemoryStream();
        using (var part = new Page(output))
        {
            write(part);
        }

        return Encoding.UTF8.GetString(output.ToArray());
    }

    public static string Escape(string text) => WebUtility.HtmlEncode(Words.Plain(text, LongestText));

    /// <summary>Writes markup as it is. It must hold no unescaped text of the user's.</summary>
    public void Markup(string html) => _html.Write(html);

    /// <summary>JSON for a script to read. The writer escapes every character that could end the element that holds it.</summary>
    public void Data(Action<Utf8JsonWriter> write)
    {
        _html.Write("<script type=\"application/json\">");
        _html.Flush();
        using (var json = new Utf8JsonWriter(_html.BaseStream))
        {
            write(json);
        }

        _html.Write("</script>");
    }

    public void Heading(string text) => _html.Write($"<h2>{Escape(text)}</h2>\n");

    public void Paragraph(string text) => _html.Write(text.Length == 0 ? "" : $"<p>{Escape(text)}</p>\n");

    /// <summary>A row of large figures, each with what it means.</summary>
    public void Headlines(IEnumerable<(string Figure, string Meaning)> headlines)
    {
        var cards = headlines.Select(headline => $"<li><b>{Escape(headline.Figure)}</b>{Escape(headline.Meaning)}</li>");
        _html.Write($"<ul class=\"headlines\">{string.Concat(cards)}</ul>\n");
    }

    public void Warnings()
    {
        if (Run.Warnings.Count > 0)
        {
            var items = Shortened(Run.Warnings).Select(warning => $"<li>{Escape(LocalPaths.Hide(warning))}</li>");
            _html.Write($"<aside class=\"warnings\"><b>Before you use these results</b><ul>{string.Concat(items)}</ul></aside>\n");
        }
    }

    /// <summary>A table whose first column names the rows, and whose others hold figures.</summary>
    public void Table(IEnumerable<string> header, IEnumerable<string[]> rows, int marked = -1)
    {
        _html.Write($"<div class=\"table\"><table><thead><tr>{Cells("th", header)}</tr></thead><tbody>");
        foreach (var (index, row) in rows.Index())
        {
            _html.Write($"<tr{(index == marked ? " class=\"marked\"" : "")}>{Cells("td", row)}</tr>");
        }

        _html.Write("</tbody></table></div>\n");
    }

    /// <summary>Pictures side by side, wrapping on a narrow screen.</summary>
    public void Figures(params IEnumerable<Figure> figures)
    {
        _html.Write("<div class=\"figures\">");
        foreach (var figure in figures)
        {
            _html.Write($"<figure data-name=\"{Escape(figure.Name)}\" style=\"flex:{figure.Width} 1 {figure.Width * 3 / 4}px;");
            _html.Write($"max-width:{figure.Width * 5 / 4}px\">");
            _html.Write(figure.Svg);
            _html.Write($"<figcaption>{Escape(figure.Caption)}</figcaption></figure>");
        }

        _html.Write("</div>\n");
    }

    /// <summary>Ends the page with the record of the run and the scripts.</summary>
    public void Finish(params string[] scripts)
    {
        Heading("About this run");
        (string Label, string Value)[] facts =
        [
            .. Shortened(Run.Inputs).Select((input, index) => (index == 0 ? "Input" : "", input)),
            .. Run.Facts.Take(2 * MostItems),
            ("Made", $"{Run.Created:yyyy-MM-dd HH:mm} UTC by Dineof {Run.Version}"),
        ];
        var rows = facts.Select(fact => $"<dt>{Escape(fact.Label)}</dt><dd>{Escape(LocalPaths.Hide(fact.Value))}</dd>");
        _html.Write($"<dl>{string.Concat(rows)}</dl></main>\n");
        foreach (var script in scripts.Append("save.js"))
        {
            _html.Write($"<script>{Asset(script)}</script>\n");
        }

        _html.Write("</body></html>\n");
    }

    public void Dispose() => _html.Dispose();

    private static string Cells(string tag, IEnumerable<string> cells) =>
        string.Concat(cells.Select(cell => $"<{tag}>{Escape(cell)}</{tag}>"));

    private static IEnumerable<string> Shortened(IReadOnlyList<string> items) =>
        items.Count <= MostItems ? items : items.Take(MostItems).Append($"… and {items.Count - MostItems:N0} more");

    private static string Asset(string name)
    {
        using var reader = new StreamReader(
            typeof(Page).Assembly.GetManifestResourceStream(name) ?? throw new InvalidOperationException($"{name} is not embedded."));
        return reader.ReadToEnd();
    }
}
