using Characterize.Engine.Captures;
using OpenCvSharp;

namespace Characterize.Support;

/// <summary>
/// Skips a test for want of something from outside. Never on Linux: build.sh installs it all there, so a lack fails.
/// </summary>
internal static class Needs
{
    /// <summary>
    /// xunit skips a test whose exception begins so. The benchmarks share this file, and have no xunit.
    /// </summary>
    private const string SkipMark = "$XunitDynamicSkip$";

    public static void SkipOutsideLinux(string reason)
    {
        if (!OperatingSystem.IsLinux())
            throw new InvalidOperationException(SkipMark + reason);
    }

    public static void PosixShell()
    {
        if (OperatingSystem.IsWindows())
            SkipOutsideLinux("It needs a POSIX shell.");
    }

    public static void LibRaw()
    {
        if (LibRawLibrary.Find(new RawDecoders().LibRawSearch).Lack is { } lack)
            SkipOutsideLinux(lack);
    }

    public static void OpenCv()
    {
        try
        {
            Cv2.GetVersionString();
        }
        catch (Exception error)
            when (error is DllNotFoundException or TypeInitializationException or OpenCvSharpException)
        {
            SkipOutsideLinux("OpenCV's runtime is absent; -p:WithOpenCv=true restores it.");
        }
    }
}
