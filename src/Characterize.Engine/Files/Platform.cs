namespace Characterize.Engine.Files;

internal enum Platform
{
    Windows,
    MacOS,
    Linux,
}

internal static class Platforms
{
    public static Platform Current
    {
        get
        {
            if (OperatingSystem.IsWindows())
                return Platform.Windows;

            return OperatingSystem.IsMacOS() ? Platform.MacOS : Platform.Linux;
        }
    }
}
