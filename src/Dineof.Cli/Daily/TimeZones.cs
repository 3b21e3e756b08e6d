using System.Runtime.InteropServices;

namespace Dineof.Cli.Daily;

/// <summary>
/// Finds a time zone by a name such as Europe/Brussels. Windows has names of its own, and .NET translates to them only with ICU,
/// which InvariantGlobalization turns off. So the ICU that comes with Windows is asked directly, for this alone.
/// </summary>
internal static class TimeZones
{
    /// <summary>ICU's <c>ucal_getWindowsTimeZoneID</c>. It returns the length of the name, and a status above 0 is an error.</summary>
    [UnmanagedFunctionPointer(CallingConvention.Cdecl, CharSet = CharSet.Unicode)]
    private delegate int Translation(string name, int length, [Out] char[] windowsName, int capacity, ref int status);

    public static TimeZoneInfo Find(string name)
    {
        if (TimeZoneInfo.TryFindSystemTimeZoneById(name, out var zone))
        {
            return zone;
        }

        if (OperatingSystem.IsWindows()
            && WindowsName(name, Path.Combine(Environment.SystemDirectory, "icu.dll"), "ucal_getWindowsTimeZoneID") is { } windowsName
            && TimeZoneInfo.TryFindSystemTimeZoneById(windowsName, out zone))
        {
            return zone;
        }

        var otherwise = OperatingSystem.IsWindows() ? "or one that 'tzutil /l' lists" : "and install tzdata";
        throw new InvalidInputException($"--time-zone '{name}' is not known here. Give a name such as Europe/Brussels, {otherwise}.");
    }

    /// <summary>Windows' name for a zone; null where ICU does not know the zone, or the system has no such library.</summary>
    public static string? WindowsName(string name, string library, string function)
    {
        if (!NativeLibrary.TryLoad(library, out var icu) || !NativeLibrary.TryGetExport(icu, function, out var address))
        {
            return null;
        }

        var translate = Marshal.GetDelegateForFunctionPointer<Translation>(address);
        var windowsName = new char[128];
        var status = 0;
        var length = translate(name, name.Length, windowsName, windowsName.Length, ref status);
        return status <= 0 && length > 0 ? new(windowsName, 0, length) : null;
    }
}
