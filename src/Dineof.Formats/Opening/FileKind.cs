using Dineof.Formats.Reading;

namespace Dineof.Formats.Opening;

/// <summary>Files that have the same variable on the same grid.</summary>
/// <param name="first">The first of them.</param>
/// <param name="header">Its header, which stands for all.</param>
internal sealed class FileKind(InputSpec first, SceneFileHeader header)
{
    public InputSpec First => first;

    public SceneFileHeader Header => header;
}
