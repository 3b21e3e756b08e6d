using Dineof.Filling;
using Dineof.Scenes;

// A travelling wave with a square gap that moves over it.
const int Size = 32, Count = 30;
static float Wave(int scene, int pixel) => 15 + MathF.Sin((0.2f * (pixel % Size)) + (0.1f * (pixel / Size)) - (0.4f * scene));
static bool IsGap(int scene, int pixel) => ((pixel % Size) + (7 * scene)) % Size < 12 && ((pixel / Size) + (11 * scene)) % Size < 12;

var pixels = Enumerable.Range(0, Size * Size).ToArray();
var scenes =
    Enumerable.Range(0, Count).Select(scene => pixels.Select(pixel => IsGap(scene, pixel) ? float.NaN : Wave(scene, pixel)).ToArray());

var result = GapFiller.Fill(new SceneSeries(Size, Size, [.. scenes]));

var filled = result.Variables[0].Read(scene: 10);
var error = Math.Sqrt(pixels.Where(pixel => IsGap(10, pixel)).Average(pixel => Math.Pow(filled[pixel] - Wave(10, pixel), 2)));
Console.WriteLine($"{result.Modes} modes; RMS error in the gap {error:0.000}, where the wave's RMS is 0.707");
return error < 0.15 ? 0 : 1;
