using Characterize.Engine.Captures;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Captures;

public sealed class DecoderPlacesTests
{
    private static readonly Dictionary<string, string> WindowsVariables = new()
    {
        ["PATH"] = @"C:\Windows;;.;bin;""D:\My Tools\"";\\lab\share;C:\msys64\ucrt64\bin",
        ["ProgramFiles"] = @"E:\Programme",
        ["ProgramFiles(x86)"] = @"E:\Programme (x86)",
    };

    private static readonly DecoderPlaces Windows = new(
        Platform.Windows,
        @"C:\Characterize\",
        WindowsVariables.GetValueOrDefault
    );

    private static readonly DecoderPlaces Mac = new(Platform.MacOS, "/tool/", name =>
        name == "HOME" ? "/Users/ann" : null
    );

    private static readonly DecoderPlaces Linux = new(Platform.Linux, "/tool/", name =>
        name == "HOMEBREW_PREFIX" ? "/brew" : null
    );

    [Fact]
    public void WindowsLooksBesideTheToolAndOnThePathButNeverInTheWorkingFolder()
    {
        AssertInOrder(
            Windows.LibRaw,
            @"C:\Characterize\raw_r.dll",
            @"C:\Characterize\libraw.dll",
            @"D:\My Tools\raw.dll",
            @"\\lab\share\libraw.dll",
            @"C:\msys64\ucrt64\bin\libraw_r-23.dll"
        );
        Assert.All(Windows.LibRaw, place => Assert.Matches(@"^([CD]:|\\)\\.*\.dll$", place));
    }

    [Fact]
    public void MacOSLooksBesideTheToolAndInHomebrewAndMacPorts()
    {
        AssertInOrder(
            Mac.LibRaw,
            "/tool/libraw.dylib",
            "/opt/homebrew/lib/libraw_r.25.dylib",
            "/opt/homebrew/lib/libraw_r.dylib",
            "/usr/local/lib/libraw_r.23.dylib",
            "/opt/local/lib/libraw.dylib"
        );
        Assert.All(Mac.LibRaw, place => Assert.Matches(@"^/.*\.dylib$", place));
    }

    [Fact]
    public void LinuxLooksBesideTheToolAndThenAsksTheLoader() =>
        AssertInOrder(
            Linux.LibRaw,
            "/tool/libraw.so.20",
            "libraw_r.so.25",
            "libraw_r.so.23",
            "libraw_r.so.20",
            "libraw.so.24",
            "/brew/lib/libraw_r.so",
            "/usr/local/lib/libraw.so.23"
        );

    [Fact]
    public void TheConverterIsSoughtWhereAdobeInstallsIt()
    {
        const string Bundle = "Applications/Adobe DNG Converter.app/Contents/MacOS/Adobe DNG Converter";

        AssertInOrder(
            Windows.DngConverter,
            @"E:\Programme\Adobe\Adobe DNG Converter\Adobe DNG Converter.exe",
            @"E:\Programme (x86)\Adobe\Adobe DNG Converter.exe"
        );
        Assert.Equal([$"/{Bundle}", $"/Users/ann/{Bundle}"], Mac.DngConverter);
        Assert.Empty(Linux.DngConverter);
    }

    [Fact]
    public void AdviceIsInTheSystemsOwnTerms()
    {
        static string Advice(DecoderPlaces places) => $"{places.HowToGetLibRaw}; {places.HowToGetConverter}";

        Assert.Matches(@"^put libraw\.dll.* in C:\\Characterize\\; install Adobe's free", Advice(Windows));
        Assert.Matches("brew install libraw.*; install Adobe's free", Advice(Mac));
        Assert.Matches("apt install libraw-bin.*dnf install LibRaw.*; convert the file", Advice(Linux));
        Assert.All([Windows, Mac], places => Assert.DoesNotMatch(@"apt|dnf|libraw\d", Advice(places)));
    }

    private static void AssertInOrder(string[] places, params string[] expected) =>
        Assert.Equal(expected, places.Where(expected.Contains));
}
