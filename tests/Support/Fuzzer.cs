using System.Text;
using Characterize.Engine.Captures;
using Characterize.Engine.Detection;
using Characterize.Engine.Files;
using Characterize.Engine.Fitting;
using Characterize.Engine.Housekeeping;
using Characterize.Engine.Profiles;
using Characterize.Engine.Sampling;
using Characterize.Engine.Shoots;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;
using Characterize.Engine.Workflows;

namespace Characterize.Support;

/// <summary>
/// Cuts and corrupts a valid file of each kind that the tool parses. Any outcome but a reading or an <see
/// cref="InputException"/> is a fault.
/// </summary>
internal static class Fuzzer
{
    public static readonly CaptureOptions Mosaic = new() { Pattern = ColorPattern.Parse("RGGB") };

    public static Dictionary<string, (Func<byte[]> Valid, Action<InputFile> Read)> Parsers { get; } =
        new(FuzzedPictures.Parsers.Concat(FuzzedTables.Parsers))
        {
            ["packed.dng"] = (
                () => (DngBuilder.Random(24, 12, 4096) with { Bits = 12, StripRows = 5, More = Extras }).Build(),
                Inspect
            ),
            ["jpeg.dng"] = (
                () =>
                    (
                        DngBuilder.Random(24, 20, 16384) with
                        {
                            Compression = 7,
                            Tile = 16,
                            RestartRows = 4,
                            Predictor = 6,
                        }
                    ).Build(),
                Inspect
            ),
            ["adobe.dng"] = (
                () => (DngBuilder.Random(40, 20, 16384) with { Compression = 7, Tile = 16 }).Build(),
                Inspect
            ),
            ["float.dng"] = (
                () =>
                    (
                        DngBuilder.Random(12, 8, 1000, 3) with
                        {
                            Compression = 8,
                            Floats = true,
                            Bits = 24,
                            Predictor = 34894,
                            BigTiff = true,
                            BigEndian = true,
                        }
                    ).Build(),
                Inspect
            ),
            ["lzw.tif"] = (() => Samples.Tiff(2, 1, 5, [0x80, 0x01, 0xE0, 0x50, 0x38, 0x08]), Inspect),
            ["packbits.tif"] = (() => Samples.Tiff(4, 2, 32773, [0xF5, 7, 11, .. new byte[12]]), Inspect),
            ["binary.pgm"] = (
                () => [.. "P5\n# note\n8 4\n4095\n"u8, .. new byte[64]],
                file => Inspection.Of(file, Mosaic)
            ),
            ["plain.ppm"] = (() => [.. "P3 2 2 255 1 2 3 4 5 6 7 8 9 10 11 12\n"u8], Inspect),
            ["mipi.raw"] = (
                () => [.. Enumerable.Range(0, 16 * 8 * 5 / 4).Select(i => (byte)(i % 5 == 4 ? i : 90))],
                file =>
                    CaptureReader
                        .Open(file, Mosaic with { RawSize = (16, 8), RawBits = 10 })
                        .ReadLevels(7, 0, new float[16])
            ),
            ["profile.dcp"] = (
                () =>
                    DngTags.ToDcp(
                        Samples.D7000 with
                        {
                            LookTable = new HueSatMap(2, 2, 1, [0, 1, 1, 5, 1.1f, 1, 0, 1, 1, -5, 0.9f, 1]),
                        }
                    ),
                Evaluate
            ),
            ["profile.icc"] = (
                () => new IccProfile("Name", Samples.D7000.Calibrations[0].ForwardMatrix!.Value).ToBytes(4, Xyz.D50),
                Inspect
            ),
            ["lut8.icc"] = (() => IccLutBuilder.Build("mft1", "Lab "), Inspect),
            ["lut16.icc"] = (() => IccLutBuilder.Build("mft2", "XYZ "), Inspect),
            ["lut-a-to-b.icc"] = (() => IccLutBuilder.Build("mAB ", "Lab "), Inspect),
            ["profile.json"] = (() => File.ReadAllBytes(Samples.Stored("profile-1-matrix.json")), Evaluate),
            ["colorimeter.json"] = (() => File.ReadAllBytes(Samples.Stored("colorimeter-1.json")), Inspect),
            ["oecf.json"] = (() => File.ReadAllBytes(Samples.Stored("oecf-1.json")), Inspect),
            ["layout.json"] = (() => File.ReadAllBytes(Samples.Stored("layout-1.json")), Inspect),
            ["settings.json"] = (
                () => File.ReadAllBytes(Samples.Stored("settings-1.json")),
                file => LabSettings.Read(file)
            ),
            ["workbench.json"] = (
                () => File.ReadAllBytes(Samples.Stored("workbench-1.json")),
                file => ChosenShoot.WithPlaces(new SamplingOptions(Samples.Chart), "shoot", ChoicesFile.Read(file))
            ),
            ["layout.cht"] = Text(Samples.Cht),
            ["sensitivities.csv"] = Text(() => Samples.Sensitivities()),
            ["curve.csv"] = (() => [.. "in,out\n0,0\n64,90\n128,170\n255,255\n"u8], file => ToneCurveFile.Read(file)),
            ["lab.csv"] = Text(Samples.LabCsv),
            ["readings.csv"] = (() => Encoding.UTF8.GetBytes(Samples.ReadingsCsv()), ReadReadings),
            ["lab.txt"] = Text(Samples.CgatsByColumn),
            ["spectra.cie"] = Text(Samples.CgatsByRow),
            ["chart.cxf"] = Text(Samples.Cxf),
            ["light.spdx"] = Text(Samples.Tm27),
            ["rawtoaces.json"] = Text(Samples.RawtoacesJson),
            ["dcamprof.json"] = Text(Samples.DCamProfJson),
            ["lab.xls"] = (() => XlsBuilder.From(("chart", Samples.LabCsv())), Inspect),
            ["lab.xlsx"] = (() => Samples.Xlsx(Samples.LabCsv()), Inspect),
        };

    /// <summary>Reads one mutation, and returns whether it was accepted.</summary>
    public static bool Try(string parser, byte[] valid, int seed)
    {
        try
        {
            Parsers[parser].Read(new InputFile(parser, Mutate(valid, new Random(seed))));
            return true;
        }
        catch (InputException error) when (error.Message.StartsWith(parser, StringComparison.Ordinal))
        {
            return false;
        }
    }

    private static byte[] Mutate(byte[] valid, Random random)
    {
        byte[][] awkward =
        [
            [0],
            [255, 255, 255, 255],
            [255, 255, 255, 127],
            [0, 0, 0, 0],
            [1],
            .. "- , ; \" \n e99 NaN 0 null [ { < 999999999".Split(' ').Select(Encoding.ASCII.GetBytes),
        ];
        List<byte> bytes = [.. valid];
        for (int edits = 1 + random.Next(4); edits > 0 && bytes.Count > 1; edits--)
        {
            // Half of the edits fall in the first bytes, where headers are.
            int at = random.Next(random.Next(2) == 0 ? bytes.Count : Math.Min(bytes.Count, 500));
            int length = Math.Min(1 + random.Next(30), bytes.Count - at);
            byte[] token = awkward[random.Next(awkward.Length)];
            switch (random.Next(12))
            {
                case 0:
                    bytes.RemoveRange(at + 1, bytes.Count - at - 1);
                    break;
                case 1:
                    bytes.RemoveRange(at, Math.Min(length, bytes.Count - 1));
                    break;
                case 2:
                    bytes.InsertRange(random.Next(bytes.Count), bytes.GetRange(at, length));
                    break;
                case 3:
                    bytes.InsertRange(at, token);
                    break;
                case < 8:
                    bytes.RemoveRange(at, Math.Min(token.Length, bytes.Count - at));
                    bytes.InsertRange(at, token);
                    break;
                default:
                    bytes[at] = (byte)(random.Next(2) == 0 ? bytes[at] ^ 1 << random.Next(8) : random.Next(256));
                    break;
            }
        }
        return [.. bytes];
    }

    public static (Func<byte[]>, Action<InputFile>) Text(Func<string> text) =>
        (() => Encoding.UTF8.GetBytes(text()), Inspect);

    private static void Inspect(InputFile file) => Inspection.Of(file, new());

    private static void Evaluate(InputFile file)
    {
        DngProfile profile = ProfileReader.Read(file);
        CameraTransform.Of(profile, DngColorModel.AtNeutral(profile, new(0.5, 1, 0.7))).ToPcs(new(0.2, 0.3, 0.1));
    }

    private static void ReadReadings(InputFile file)
    {
        try
        {
            ReadingsFile.Read(TableReader.Read(file), new(Samples.Chart));
        }
        catch (ChartNotFoundException error)
        {
            throw file.Error(error.Message);
        }
    }

    private static void Extras(TiffWriter tags) =>
        tags.Set(Tag.ActiveArea, TagType.Short, 2, 2, 12, 22)
            .Set(Tag.BlackLevelRepeatDim, TagType.Short, 2, 2)
            .Set(Tag.BlackLevel, TagType.Rational, 1, 2, 3, 4)
            .Set(Tag.LinearizationTable, TagType.Short, 0, 100, 4000)
            .SetBytes(Tag.OpcodeList2, TagType.Undefined, DngBuilder.GainMap(20, 10, 2, 1, 2, 1, 2))
            .Set(Tag.ColorMatrix1, TagType.SignedRational, Samples.D7000.Calibrations[0].ColorMatrix.ToRowMajor());
}
