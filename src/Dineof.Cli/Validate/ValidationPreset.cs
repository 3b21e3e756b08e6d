namespace Dineof.Cli.Validate;

internal enum ValidationPreset
{
    Adriatic,
}
