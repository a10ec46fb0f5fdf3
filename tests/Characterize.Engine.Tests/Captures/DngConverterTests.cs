using Characterize.Engine.Captures;
using Characterize.Engine.Files;
using Characterize.Engine.Profiles;

namespace Characterize.Engine.Tests.Captures;

/// <summary>The call to Adobe's DNG Converter, against a stand-in.</summary>
public sealed class DngConverterTests : IDisposable
{
    private readonly Scratch scratch = new();

    private static string Said => Assert.Single(Remarks.SoFar).Message;

    private string Copy => $"cp '{scratch.Write("adobes.dng", MakersCapture.Under("D65").Build())}' \"$out\"";

    [Fact]
    public void AnUnknownFormatIsConvertedOnceAndReadWithTheDngsOwnMatrices()
    {
        var converter = new StandInConverter(scratch, Copy);
        string raw = UnknownFormat("-é shot 1.cr3");
        CaptureOptions options = With(converter);
        using InputAccount run = InputAccount.Begin();

        CaptureReader.Open(raw, options).Dispose();
        using Capture capture = CaptureReader.Open(raw, options);

        string folder = Assert.Single(converter.Folders);
        Assert.Equal(["-u", "-p0", "-d", folder, "-o", "converted.dng", raw], converter.Calls[0]);
        Assert.False(Directory.Exists(folder));
        Assert.Equal(raw, capture.Path);
        Assert.Equal(Samples.Mosaic(Scenes.Small).Length, StoredSamples.Of(capture).Length);
        Assert.Matches("^-é shot 1.cr3: .*Adobe's DNG Converter made, since LibRaw cannot", Said);
        Assert.Equal(2, ProfileReader.OwnProfileOf(capture)!.Calibrations.Count);
    }

    [Theory]
    [InlineData("Canon EOS 750D", 0)]
    [InlineData("Canon EOS 9999D", 1)]
    public void OnlyACameraThatLibRawDoesNotListIsConverted(string model, int calls)
    {
        var converter = new StandInConverter(scratch, Copy);

        using Capture capture = CaptureReader.Open(Cr2(model), With(converter));

        Assert.Equal(calls, converter.Calls.Length);
        Assert.Equal(calls == 0 ? model : "Test Camera", capture.Image.Info.Camera);
        Assert.False(capture.Image.IsUnlisted);
    }

    [Fact]
    public void WithoutLibRawEveryRawIsConverted()
    {
        var converter = new StandInConverter(scratch, Copy);
        using InputAccount run = InputAccount.Begin();

        using Capture capture = CaptureReader.Open(Cr2("Canon EOS 750D"), OnBareWindows(converter.Path));

        Assert.EndsWith("since LibRaw is not installed.", Said, StringComparison.Ordinal);
    }

    [Theory]
    [InlineData("shot.cr3")]
    [InlineData("shot.xyz")]
    public void WithNeitherProgramTheUserLearnsHowToGetEither(string name)
    {
        var error = Assert.Throws<InputException>(() => CaptureReader.Open(UnknownFormat(name), OnBareWindows(null)));

        Assert.Matches(@"not installed\. Either put libraw\.dll.* in C:\\Tool, or install Adobe's free", error.Cause);
        Assert.DoesNotMatch(@"apt |libraw\d", error.Cause);
    }

    [Fact]
    public void AFileThatIsNoRawIsNotConverted()
    {
        var converter = new StandInConverter(scratch, Copy);

        Assert.Throws<InputException>(() => CaptureReader.Open(UnknownFormat("notes.docx"), With(converter)));

        Assert.Empty(converter.Calls);
    }

    [Theory]
    [InlineData("echo unsupported camera >&2; exit 3", "failed with status 3 (unsupported camera)")]
    [InlineData("true", "wrote nothing;")]
    [InlineData("touch \"$out\"", "wrote nothing;")]
    [InlineData("cp \"$raw\" \"$out\"", "made of it cannot be read: it is not a DNG")]
    [InlineData("head -c 9000 \"$(dirname \"$0\")/whole.dng\" > \"$out\"", "cannot be read: the file is cut short")]
    public void AFailureNamesTheUsersFileAndLeavesNoFolder(string work, string cause)
    {
        scratch.Capture("whole.dng");
        var converter = new StandInConverter(scratch, work);
        string raw = UnknownFormat("shot.cr3");

        var error = Assert.Throws<InputException>(() => CaptureReader.Open(raw, With(converter)));

        Assert.Equal(raw, error.Subject);
        Assert.Contains(cause, error.Cause, StringComparison.Ordinal);
        Assert.False(Directory.Exists(Assert.Single(converter.Folders)));
    }

    [Fact]
    public void AConverterThatHangsIsStopped()
    {
        var standIn = new StandInConverter(scratch, "exec sleep 600");
        var converter = new DngConverter(standIn.Path) { TimeLimit = TimeSpan.FromSeconds(0.3) };
        using InputFile raw = InputFile.Open(UnknownFormat("shot.cr3"));

        var error = Assert.Throws<InputException>(() => converter.Read(raw));

        Assert.Contains("did not finish within 0.3 s", error.Cause, StringComparison.Ordinal);
        Assert.DoesNotContain(standIn.Folders, Directory.Exists);
    }

    [Fact]
    public void LibRawsReadingStandsIfAConverterFailsThatNobodyAskedFor()
    {
        string program = DecoderPlaces.ConverterIn("Applications/Adobe DNG Converter.app");
        var converter = new StandInConverter(scratch, "exit 1", program);
        var mac = new DecoderPlaces(Platform.MacOS, scratch.Folder, name => name == "HOME" ? scratch.Folder : null);
        var found = new CaptureOptions
        {
            Decoders = new RawDecoders
            {
                Places = mac,
                ConverterPath = null,
                LibRawSearch = new RawDecoders().LibRawSearch,
            },
        };
        string raw = Cr2("Canon EOS 9999D");
        using InputAccount run = InputAccount.Begin();

        using Capture capture = CaptureReader.Open(raw, found);

        Assert.True(capture.Image.IsUnlisted);
        Assert.Matches("failed with status 1.*LibRaw's reading is used", Said);
        Assert.Throws<InputException>(() => CaptureReader.Open(raw, With(converter)));
    }

    [Fact]
    public void ADngThatLibRawCannotDecodeIsConverted()
    {
        var converter = new StandInConverter(scratch, Copy);
        using InputAccount run = InputAccount.Begin();

        using Capture capture = CaptureReader.Open(Expect.Public("captures/raws/gopro_hero6.gpr"), With(converter));

        Assert.Contains("cannot decode GoPro VC-5", Said, StringComparison.Ordinal);
    }

    public void Dispose() => scratch.Dispose();

    private static CaptureOptions With(StandInConverter converter) =>
        new() { Decoders = new RawDecoders { ConverterPath = converter.Path } };

    private static CaptureOptions OnBareWindows(string? converter)
    {
        var places = new DecoderPlaces(Platform.Windows, @"C:\Tool", _ => null);
        return new CaptureOptions
        {
            Decoders = new RawDecoders
            {
                Places = places,
                LibRawPath = null,
                ConverterPath = converter,
            },
        };
    }

    private string UnknownFormat(string name) => scratch.Write(name, new byte[5000]);

    private string Cr2(string model) =>
        scratch.Write("shot.cr2", new Cr2Builder(Scenes.Small) { Model = model }.Build());
}
