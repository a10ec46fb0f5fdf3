using System.Text;
using System.Text.RegularExpressions;
using Characterize.Engine.Charts;
using Characterize.Engine.Files;
using Characterize.Engine.Lighting;
using Characterize.Engine.Sampling;
using Characterize.Engine.Tables;
using Characterize.Engine.Tests.Charts;
using Characterize.Spectral.Sensors;

namespace Characterize.Engine.Tests.Tables;

/// <summary>A file of each kind, saved in each of the ways that people and programs save it.</summary>
public sealed class DialectTests : IDisposable
{
    private static readonly Dictionary<string, Func<string, byte[]>> Savings = new()
    {
        ["as it is"] = Utf8(text => text),
        ["UTF-8 with a mark"] = Utf8(text => "\uFEFF" + text),
        ["UTF-16"] = text => Encoding.Unicode.GetBytes("\uFEFF" + text),
        ["UTF-16 big-endian without a mark"] = Encoding.BigEndianUnicode.GetBytes,
        ["Windows code page"] = text => Encoding.Latin1.GetBytes("Mesure à 2°\n" + text),
        ["CR LF"] = Utf8(text => text.Replace("\n", "\r\n", StringComparison.Ordinal)),
        ["CR"] = Utf8(text => text.Replace('\n', '\r')),
        ["semicolons and decimal commas"] = Utf8(text => text.Replace(',', ';').Replace('.', ',')),
        ["tabs and decimal commas"] = Utf8(text => text.Replace(',', '\t').Replace('.', ',')),
        ["spaces"] = Utf8(text => text.Replace(' ', '_').Replace(",", "   ", StringComparison.Ordinal)),
        ["quoted decimal commas"] = Utf8(text => Regex.Replace(text, @"(?<=,)(-?\d+)\.(\d+)", "\"$1,$2\"")),
        ["everything quoted"] = Utf8(text => Regex.Replace(text, "[^,\t\n]+", "\"$0\"")),
        ["whole lines quoted"] = Utf8(text => Regex.Replace(text, "[^\n]+", "\"$0\"")),
        ["a stray quote"] = Utf8(text => "\"Lab notes, 2nd run\n" + text),
        ["title and empty rows"] = Utf8(text =>
            "Measured on,2026-01-05\nSerial,512\n,,\n\n"
            + text.Replace("\n", "\n\n", StringComparison.Ordinal)
            + ",,,\nEnd of data\n"
        ),
        ["trailing separators"] = Utf8(text => text.Replace("\n", ",,\n", StringComparison.Ordinal)),
        ["upper case"] = Utf8(text => text.ToUpperInvariant()),
        ["lower case"] = Utf8(text => text.ToLowerInvariant()),
        ["rows reversed"] = Utf8(ReverseRows),
        ["transposed"] = Utf8(Transpose),
        ["xls"] = csv => XlsBuilder.From(("data", csv)),
        ["xlsx"] = Samples.Xlsx,
    };

    private readonly Scratch scratch = new();

    public static TheoryData<string> SavingNames => [.. Savings.Keys];

    [Theory]
    [MemberData(nameof(SavingNames))]
    public void EveryKindOfTableReadsTheSame(string saving)
    {
        string Saved(string text) => scratch.Write("table.xls", Savings[saving](text));
        Assert.Equal(2855.5, Light.Parse(Saved(Samples.Curves([Illuminants.A], "power"))).Temperature.Kelvin, 0.2);
        AssertTypical(Saved(Samples.Sensitivities()));
        AssertColorChecker(Saved(Samples.LabCsv()));
        AssertColorChecker(Saved(Samples.Curves(Samples.Chart.Reflectances, Samples.Chart.Names)));
        Expect.Near(
            Samples.Simulated("D65").Patches.Select(rgb => rgb.First),
            new FrameSet(Saved(Samples.ReadingsCsv()))
                .Read(new(Samples.Chart), cancel: TestContext.Current.CancellationToken)
                .Patches.Select(patch => patch.Rgb.R),
            1e-5
        );
    }

    [Fact]
    public void VendorsFormatsReadTheSameInAnyEncoding()
    {
        foreach (
            Func<string, byte[]> save in ((string[])["as it is", "UTF-8 with a mark", "UTF-16", "CR LF"]).Select(name =>
                Savings[name]
            )
        )
        {
            Assert.All([Samples.CgatsByColumn(), Samples.CgatsByRow(), Samples.Cxf()], text =>
                AssertColorChecker(scratch.Write("chart", save(text)))
            );
            Assert.All([Samples.RawtoacesJson(), Samples.DCamProfJson()], text =>
                Assert.Equal("Make Model", AssertTypical(scratch.Write("camera", save(text))).Camera)
            );
            Assert.Equal(2855.5, Light.Parse(scratch.Write("light", save(Samples.Tm27()))).Temperature.Kelvin, 0.2);
        }
    }

    [Theory]
    [InlineData(@"\.(?=\d)", ",")]
    [InlineData(@"\t", " ")]
    [InlineData(@"\t", ";")]
    [InlineData(@"([A-F]\d)\t", "\"\"$1\"\"\t")]
    [InlineData("NUMBER_OF_FIELDS 4", "NUMBER_OF_FIELDS 7\nNUMBER_OF_SETS 9")]
    [InlineData(@"(\d)\n", "$1 # measured twice\n")]
    public void DamagedCgatsReadsTheSame(string pattern, string replacement) =>
        AssertColorChecker(scratch.Write("chart.txt", Regex.Replace(Samples.CgatsByColumn(), pattern, replacement)));

    [Theory]
    [InlineData(@"(?m)^(\d+),", "$1nm,")]
    [InlineData(@"(?m)^(\d+),", "Spectral Data $1[nm],")]
    [InlineData(@"(?m)^(\d+),", "0.$1,")]
    [InlineData(@"(?m)^([^,\n]+),([^,\n]+),([^,\n]+),([^,\n]+)$", "$1,$4,$2,$3")]
    [InlineData(@"(?m)^([^,\n]+),(.+)$", "$2,$1")]
    [InlineData("wavelength,R,G,B", "\"wavelength\nin nm\",R,G,B")]
    [InlineData("wavelength,R,G,B\n", "")]
    [InlineData("wavelength,R,G,B", "nm,B,G,R")]
    public void WhatIsCertainIsPutRight(string pattern, string replacement) =>
        AssertTypical(scratch.Write("camera.csv", Regex.Replace(Samples.Sensitivities(), pattern, replacement)));

    [Theory]
    [InlineData(@"(?s)\n600,.*", "\n", "must cover at least 420 to 680 nm")]
    [InlineData(@"(?m)^550,[^,]+,", "550,", "line 36: the value at 550 nm is missing")]
    [InlineData(@"(?m)^550,[^,]+,", "550,n/a,", "line 36: the value at 550 nm is 'n/a'")]
    [InlineData(@"(?m)^550,", "550,1,", "line 36: this line has more fields")]
    [InlineData(@"(?m)^700,", "7OO,", "line 66: '7OO' stands where a wavelength should be")]
    [InlineData(@"(?m)^700,", "#DIV/0!,", "line 66: '#DIV/0!' stands where a wavelength should be")]
    [InlineData(@"(?m)^555,", "550,", "550 nm is there twice")]
    [InlineData(@"(?m),([\d.]+),[\d.]+$", ",$1,$1", "linearly dependent")]
    [InlineData(@"(?m),[\d.]+$", ",0", "channel 3 is empty")]
    [InlineData(@"\.", ",", "both fields and decimals")]
    public void WhatIsNotIsRefusedWithItsCause(string pattern, string replacement, string cause)
    {
        string path = scratch.Write("camera.csv", Regex.Replace(Samples.Sensitivities(), pattern, replacement));
        string message = Assert.Throws<InputException>(() => SensitivityFile.Read(path)).Message;
        Assert.StartsWith(path, message, StringComparison.Ordinal);
        Assert.Contains(cause, message, StringComparison.Ordinal);
    }

    [Fact]
    public void EveryPublicLightAndSensitivityReads()
    {
        Assert.All(Directory.GetFiles(Expect.Public("lights")), path =>
            Assert.InRange(Light.Parse(path + "#1").Temperature.Kelvin, 2000, 12000)
        );
        string[] cameras = Directory.GetFiles(Expect.Public("sensitivities"), "*", SearchOption.AllDirectories);
        foreach (SensitivityFile camera in cameras.SelectMany(SensitivityFile.ReadAll))
        {
            // The reds of these two do not rise until 590 nm, and are still high in the deep red.
            var (least, most) = camera.Camera switch
            {
                "Point Grey Grasshopper 50S5C" => (0.68, 0.70),
                "OV5647_QE" => (0.79, 0.82),
                _ => (0.8, 0.98),
            };
            Assert.InRange(new QualityFactors(camera.Sensor, Observer.Cie1931).Vora, least, most);
        }
    }

    public void Dispose() => scratch.Dispose();

    private static Func<string, byte[]> Utf8(Func<string, string> change) =>
        text => Encoding.UTF8.GetBytes(change(text));

    private static string ReverseRows(string csv)
    {
        string[] lines = csv.TrimEnd().Split('\n');
        Array.Reverse(lines, 1, lines.Length - 1);
        return string.Join('\n', lines);
    }

    private static string Transpose(string csv)
    {
        string[][] rows = [.. csv.TrimEnd().Split('\n').Select(line => line.Split(','))];
        return string.Concat(rows[0].Select((_, x) => Samples.Line(rows.Select(row => row[x]))));
    }

    private static void AssertColorChecker(string path) =>
        Assert.InRange(TestCharts.Differences(Chart.Load(null, path), Samples.Chart).Max(), 0, 0.25);

    private static SensitivityFile AssertTypical(string path)
    {
        SensitivityFile file = SensitivityFile.Read(path);
        Expect.Near(
            ModelSensors.Typical.Channels.SelectMany(channel =>
                channel.Scale(1 / ModelSensors.Typical.Channels[1].Max).ToArray()
            ),
            file.Sensor.Channels.SelectMany(channel => channel.ToArray()),
            2e-5
        );
        return file;
    }
}
