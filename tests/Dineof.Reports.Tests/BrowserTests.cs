using Dineof.Filling;
using Dineof.Reports.Maps;
using Dineof.Reports.Tests.Support;
using PuppeteerSharp;

namespace Dineof.Reports.Tests;

public sealed class BrowserTests(Chromium chromium) : IClassFixture<Chromium>
{
    private const string ColourAt = """
        async (panel, x, y) => {
          const image = new Image();
          image.src = document.querySelectorAll('.viewer .panel')[panel].querySelector('image').getAttribute('href');
          await image.decode();
          const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
          context.drawImage(image, 0, 0);
          return [...context.getImageData(x, y, 1, 1).data.slice(0, 3)];
        }
        """;

    [Theory]
    [InlineData("fill", "Cross-validation")]
    [InlineData("validate", "Error by distance into the cloud")]
    [InlineData("eof", "Variance of each mode")]
    public async Task A_report_opens_without_errors_or_requests_and_keeps_users_text_as_text(string kind, string picture)
    {
        var (page, problems) = await chromium.Open(Samples.Html(kind switch
        {
            "fill" => stream => FillReport.Write(Samples.Fill(Samples.Awkward), stream),
            "validate" => stream => ValidationReport.Write(Samples.Validation(Samples.Awkward), stream),
            _ => stream => EofReport.Write(Samples.Eof(Samples.Awkward), stream),
        }));

        Assert.StartsWith(Samples.Awkward.Replace('\u0001', ' '), await Text(page, "h1"));
        Assert.Empty(await page.QuerySelectorAllAsync("img"));
        Assert.Contains(
            picture, await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('svg text')].map(t => t.textContent)"));
        var ids = await page.EvaluateExpressionAsync<string[]>("[...document.querySelectorAll('[id]')].map(element => element.id)");
        Assert.Equal(ids.Distinct(), ids);
        await page.EvaluateExpressionAsync("""
            Promise.all([...document.querySelectorAll('image')].map(
              each => Object.assign(new Image(), { src: each.href.baseVal }).decode()))
            """);
        Assert.Empty(problems);
    }

    [Fact]
    public async Task The_problems_include_console_errors_and_requests()
    {
        var (page, problems) = await chromium.Open("<img src='missing.png'><script>console.error('logged'); undefinedName();</script>");
        await page.EvaluateExpressionAsync("0");

        Assert.Contains("logged", problems);
        Assert.Contains(problems, problem => problem.Contains("undefinedName"));
        Assert.Contains(problems, problem => problem.EndsWith("missing.png", StringComparison.Ordinal));
    }

    [Fact]
    public async Task The_slider_shows_each_scene_with_its_clouds_values_and_scale()
    {
        // Values rise to the east and by 100 a day, and the cloud is the row that has the scene's number.
        var field = new MadeUpField(
            4, 10, 3, (scene, pixel) => (100 * scene) + (pixel % 10), (scene, pixel) => pixel / 10 == scene ? PixelStatus.Filled : 0);
        var (page, problems) = await chromium.Open(
            Samples.Html(new FillReportInput(Samples.Run(), "classic", Samples.Times(3), [field.AsVariable()])));
        Task<int[]> Colour(int panel, int x, int y) => page.EvaluateFunctionAsync<int[]>(ColourAt, panel, x, y);
        int[] Of(int code) => [.. Palette.Values.Rgb.Skip(3 * code).Take(3)];
        Assert.Equal(Of(Palette.Cloud), await Colour(0, 9, 0));

        await page.FocusAsync("input");
        await page.Keyboard.PressAsync("End");
        await page.WaitForExpressionAsync("document.querySelector('output').textContent.startsWith('2024-03-03')");
        Assert.Equal("Observed, 2024-03-03", await Text(page, ".panel text"));
        Assert.Equal(Of(255), await Colour(0, 9, 0));
        Assert.Equal(Of(Palette.Cloud), await Colour(0, 9, 2));
        Assert.Equal(Of(Palette.FirstLevel), await Colour(1, 0, 2));
        Assert.Contains("204", await Text(page, ".labels"));

        var box = await (await page.QuerySelectorAsync(".panel image")).BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + (box.Width * 0.45m), box.Y + (box.Height * 0.6m));
        Assert.StartsWith("Filled: about 204.0 °C", await Text(page, ".readout"));

        await page.SelectAsync("select", "all scenes");
        await page.WaitForExpressionAsync("document.querySelector('.labels').textContent.includes('100')");
        Assert.Equal(Of(Palette.FirstLevel + (int)Math.Round(251 * 200.0 / 209)), await Colour(1, 0, 2));

        await page.ClickAsync(".back");
        await page.WaitForExpressionAsync("document.querySelector('output').textContent.startsWith('2024-03-02')");
        Assert.Empty(problems);
    }

    [Fact]
    public async Task The_analysis_is_shown_beside_the_fill_on_its_scale()
    {
        var field = new MadeUpField(4, 10, 3, (scene, pixel) => (100 * scene) + (pixel % 10), (_, _) => 0)
        {
            Analysis = (scene, pixel) => (100 * scene) + 9 - (pixel % 10),
        };
        var variable = field.AsVariable() with { HasAnalysis = true };
        var (page, problems) =
            await chromium.Open(Samples.Html(new FillReportInput(Samples.Run(), "multiscale", Samples.Times(3), [variable])));
        Task<int[]> Colour(int panel, int x) => page.EvaluateFunctionAsync<int[]>(ColourAt, panel, x, 2);

        await page.FocusAsync("input");
        await page.Keyboard.PressAsync("End");
        await page.WaitForExpressionAsync("document.querySelector('output').textContent.startsWith('2024-03-03')");
        var box = await (await page.QuerySelectorAsync(".panel image")).BoundingBoxAsync();
        await page.Mouse.MoveAsync(box.X + (box.Width * 0.25m), box.Y + (box.Height * 0.6m));

        Assert.Equal(await Colour(1, 2), await Colour(2, 7));
        Assert.Equal(await Colour(4, 0), await Colour(5, 9));
        Assert.Matches("^Observed: about 202.0 °C.*Analysis: about 207.0 °C", await Text(page, ".readout"));
        Assert.Empty(problems);
    }

    [Theory]
    [InlineData(0, ".svg", "<svg")]
    [InlineData(1, ".png", "PNG")]
    public async Task A_figure_is_saved_as_an_image(int button, string extension, string signature)
    {
        var (page, problems) = await chromium.Open(Samples.Html(Samples.Fill()));
        var saved = await page.EvaluateFunctionAsync<string[]>(
            """
            button => new Promise(resolve => {
              let blob;
              URL.createObjectURL = made => { blob = made; return '#'; };
              HTMLAnchorElement.prototype.click = async function () { resolve([this.download, await blob.slice(0, 8).text()]); };
              document.querySelectorAll('.save button')[button].click();
            })
            """,
            button);

        Assert.EndsWith(extension, saved[0]);
        Assert.Contains(signature, saved[1]);
        Assert.Empty(problems);
    }

    private static Task<string> Text(IPage page, string selector) =>
        page.EvaluateFunctionAsync<string>("selector => document.querySelector(selector).textContent", selector);
}
