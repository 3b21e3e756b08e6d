namespace Dineof.Workflows.Daily;

/// <summary>A day that is to be published.</summary>
/// <param name="Origin">That of its new product.</param>
/// <param name="Scenes">What it has.</param>
/// <param name="IsFinal">True where no ordinary run will publish it again.</param>
/// <param name="Earlier">The version that it last had; null if it had none.</param>
internal sealed record DueDay(ProductOrigin Origin, DayScenes Scenes, bool IsFinal, ProductVersion? Earlier);
