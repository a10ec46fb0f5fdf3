using System.Text.RegularExpressions;

namespace Characterize.Engine.Tests.Tables;

/// <summary>However columns are renamed, reordered, added or given other units, nothing changes in silence.</summary>
public sealed partial class ColumnPropertyTests
{
    private const int Trials = 300;

    private static readonly Dictionary<string, string[]> Synonyms = new()
    {
        ["R"] = ["Red", "mean_r", "RGB_R", "Raw red", "r"],
        ["G"] = ["GREEN", "Gavg", "Camera G", "g"],
        ["B"] = ["blue", "B mean", "BlueValue", "b"],
        ["seconds"] = ["Integration time", "shutter_speed", "t", "ExposureTime"],
        ["fNumber"] = ["Aperture", "f/#", "N", "F-stop"],
        ["iso"] = ["ISO speed", "ISO"],
        ["wavelength"] = ["λ", "Lambda", "WL"],
        ["radiance"] = ["Source power", "Irradiance"],
        ["X"] = ["CIE X", "XYZ_X", "x"],
        ["Y"] = ["CIE Y", "XYZ_Y", "y"],
        ["Z"] = ["CIE Z", "XYZ_Z", "z"],
        ["patch"] = ["Patch no.", "ID", "Sample"],
        ["weight"] = ["Weighting", "w"],
    };

    private static readonly (string[] Columns, string Unit, Func<double, double> Convert)[] Units =
    [
        (["seconds"], "ms", value => value * 1e3),
        (["seconds"], "µs", value => value * 1e6),
        (["seconds"], "1/s", value => value == 0 ? 0 : 1 / value),
        (["seconds"], "lines", value => value * 33750),
        (["wavelength"], "µm", value => value / 1e3),
        (["wavelength"], "Å", value => value * 10),
        (["radiance"], "mW/sr/m²/nm", value => value * 1e3),
        (["radiance"], "V", value => value * 7),
        (["R", "G", "B"], "%", value => value * 100),
        (["R", "G", "B"], "12-bit", value => value * 4095),
        (["X", "Y", "Z"], "fL", value => value / 3.4262591),
        (["X", "Y", "Z"], "asb", value => value * Math.PI),
        (["weight"], "‰", value => value * 1000),
    ];

    private static readonly string[] Extras =
        "Temperature,Lamp current,n,t,Y,b,x,Time,Luminance,Exposure,Density,EV,Gain (dB),R std,Weight 2".Split(',');

    [Theory]
    [InlineData("oecf")]
    [InlineData("scan")]
    [InlineData("colorimeter")]
    [InlineData("readings")]
    [InlineData("weights")]
    public void TheResultIsTheSameOrTheColumnIsNamed(string kind)
    {
        LabTable plain = LabTable.Of(kind);
        Outcome expected = plain.Read();
        Assert.Equal("", expected.Alarms);

        var random = new Random(13);
        int quietlyRight = 0;
        for (int trial = 0; trial < Trials; trial++)
        {
            (LabTable table, string[] strange) = Disguise(plain, random);
            Outcome found = table.Read();

            bool isSame = expected.Equals(found, tolerance: 1e-6);
            bool isNamed = table.Columns.Any(column => strange.Contains(column.Heading) && IsNamed(column, found));
            Assert.True(
                isSame || isNamed,
                $"{table.ToString()[..Math.Min(300, table.ToString().Length)]}\n{found.Alarms}\n{found.Notes}"
            );
            if (strange.Length == 0)
                Assert.True(isSame && found.Alarms.Length == 0, $"{table.ToString().Split('\n')[0]}\n{found.Alarms}");

            quietlyRight += strange.Length == 0 ? 1 : 0;
        }
        Assert.InRange(quietlyRight, Trials / 5, Trials * 4 / 5);
    }

    [Theory]
    [InlineData("oecf")]
    [InlineData("scan")]
    [InlineData("colorimeter")]
    [InlineData("readings")]
    [InlineData("weights")]
    public void TheOptionThatAWarningGivesSettlesIt(string kind)
    {
        LabTable plain = LabTable.Of(kind);
        LabTable table = plain.With("Temp, body (°C)", plain.Columns[0].Values.Select((_, row) => 21.5 + row % 3));

        Outcome warned = table.Read();
        Outcome settled = table.Read(FirstOption().Match(warned.Alarms).Groups[1].Value);

        Assert.Equal("unused", Assert.Single(warned.Warnings).Code);
        Assert.Equal("", settled.Alarms);
        Assert.Equal(plain.Read().Numbers, settled.Numbers);
    }

    /// <summary>A column that varies needs a warning or an error. For a constant, the note is enough.</summary>
    private static bool IsNamed(LabColumn column, Outcome found)
    {
        bool isNotedAsUnused = found
            .Notes.Split("Not used:")
            .Skip(1)
            .Any(rest => rest.Contains(column.Heading, StringComparison.Ordinal));
        return found.Alarms.Contains($"'{column.Heading}", StringComparison.Ordinal)
            || (isNotedAsUnused && column.Values.Distinct().Count() == 1);
    }

    /// <summary>Also gives the headings that no reader could be expected to know.</summary>
    private static (LabTable Table, string[] Strange) Disguise(LabTable plain, Random random)
    {
        T Any<T>(T[] choices) => choices[random.Next(choices.Length)];

        var (converted, unit, convert) = Any(Units);
        bool isUnitStrange = unit is "lines" or "V" or "asb" or "‰";
        string style = Any<string>(["{0} ({1})", "{0} [{1}]", "row"]);
        int foreign = random.Next(4 * plain.Columns.Length);

        List<LabColumn> columns = [];
        List<string> strange = [];
        foreach ((int index, LabColumn column) in plain.Columns.Index())
        {
            string name = index == foreign ? "Spalte" : Any<string>([column.Heading, .. Synonyms[column.Heading]]);
            bool isConverted = converted.Contains(column.Heading);
            double[] values = isConverted ? [.. column.Values.Select(convert)] : column.Values;
            if (isConverted && style != "row")
                name = string.Format(CultureInfo.InvariantCulture, style, name, unit);

            columns.Add(new LabColumn(name, values, isConverted && style == "row" ? unit : ""));
            if (index == foreign || (isConverted && isUnitStrange))
                strange.Add(name);
        }

        double[] rows = [.. plain.Columns[0].Values.Select((_, row) => row + 1.0)];
        if (random.Next(2) == 0)
            columns.Add(new LabColumn(Any<string>(["No.", "#", "Lfd", "row", ""]), rows));

        string extra = Any(Extras);
        if (random.Next(3) == 0 && !columns.Exists(column => column.Heading == extra))
        {
            columns.Add(new LabColumn(extra, [.. rows.Select(_ => 0.2 + 0.6 * random.NextDouble())]));
            strange.Add(extra);
        }

        LabColumn[] shuffled = [.. columns];
        random.Shuffle(shuffled);

        // A data frame's index has no heading, and comes first.
        return (plain with { Columns = [.. shuffled.OrderBy(column => column.Heading.Length > 0)] }, [.. strange]);
    }

    [GeneratedRegex("--columns \"([^\"]*)\"")]
    private static partial Regex FirstOption();
}
