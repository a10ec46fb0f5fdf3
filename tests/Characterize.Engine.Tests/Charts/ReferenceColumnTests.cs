using Characterize.Engine.Charts;
using Characterize.Engine.Diagnosis;
using Characterize.Engine.Files;

namespace Characterize.Engine.Tests.Charts;

/// <summary>A reference's columns are renamed, reordered, added to and put in other units, at seeded random.</summary>
public sealed class ReferenceColumnTests : IDisposable
{
    private const int Trials = 120;
    private const string Stranger = "Drift";

    /// <summary>In ΔE00: the rounding of the written values, and spectra at 10 nm for ones at 5.</summary>
    private const double SameResult = 0.3;

    private static readonly Lab[] Truth = Samples.Labs;
    private static readonly Xyz[] Tristimuli = Array.ConvertAll(Truth, lab => lab.ToXyz(ColorSet.UnderD50.White));

    private readonly Scratch scratch = new();

    [Theory]
    [InlineData("Lab")]
    [InlineData("LCh")]
    [InlineData("XYZ")]
    [InlineData("xyY")]
    [InlineData("spectra across")]
    [InlineData("spectra down")]
    public void ResultIsTheSameAndAStrangerIsNamed(string form)
    {
        for (int seed = 0; seed < Trials; seed++)
        {
            using InputAccount run = InputAccount.Begin();
            string text = form == "spectra down" ? SpectraDown(new Random(seed)) : Across(form, new Random(seed));
            ColorSet read = ColorSet.Read(scratch.Write("reference.csv", text));

            Finding[] warnings = [.. Remarks.SoFar.Where(remark => remark.Severity == Severity.Warning)];
            bool hasStranger = text.Contains(Stranger, StringComparison.Ordinal);
            string context =
                $"Seed {seed}: {text.Split('\n')[0]} {string.Join(' ', warnings.Select(one => one.Message))}";
            Assert.True(WorstDifference(read) < SameResult, context);
            Assert.True(warnings.Length == (hasStranger ? 1 : 0), context);
            Assert.All(warnings, warning => Assert.Contains(Stranger, warning.Message, StringComparison.Ordinal));
        }
    }

    [Theory]
    [InlineData("Lab")]
    [InlineData("LCh")]
    [InlineData("XYZ")]
    [InlineData("xyY")]
    public void ColumnUnderAnUnknownNameIsRefusedOrNamed(string form)
    {
        for (int seed = 0; seed < Trials; seed++)
        {
            using InputAccount run = InputAccount.Begin();
            var random = new Random(seed);
            Column[] columns = ColumnsOf(form, random);
            int renamed = random.Next(columns.Length);
            columns[renamed] = columns[renamed] with { Heading = Stranger };
            random.Shuffle(columns);

            string path = scratch.Write("reference.csv", Write([Names(random), .. columns]));
            bool isRefused = Attempt.OrNull(() => ColorSet.Read(path)) is null;
            bool isNamed = Remarks.SoFar.Any(remark =>
                remark.Severity == Severity.Warning && remark.Message.Contains(Stranger, StringComparison.Ordinal)
            );
            Assert.True(isRefused || isNamed, $"Seed {seed}");
        }
    }

    public void Dispose() => scratch.Dispose();

    private static double WorstDifference(ColorSet read)
    {
        Assert.Equal(Truth.Length, read.Names.Length);

        Lab TruthOf(string name) => Truth[Array.FindIndex(Samples.Chart.Names, own => own == name.Split(" (")[0])];
        return read.Names.Zip(read.Colors, (name, color) => ColorDifference.DeltaE2000(TruthOf(name), color)).Max();
    }

    private static string Across(string form, Random random)
    {
        Column[][] extras =
        [
            [new(Stranger, _ => 20 + random.NextDouble())],
            [new("Batch", _ => 7)],
            [new("Nr.", patch => patch + 1)],
            [new("Operator", _ => "Kim")],
            [.. "RGB".Select(letter => new Column($"{letter}", _ => random.Next(256)))],
        ];
        List<Column> others = [Names(random), .. extras.Where(_ => random.Next(2) == 0).SelectMany(extra => extra)];

        // A spectrum's bands stay side by side.
        bool isSpectra = form == "spectra across";
        Column[] shuffled = isSpectra ? [.. others] : [.. others, .. ColumnsOf(form, random)];
        random.Shuffle(shuffled);
        if (!isSpectra)
            return Write(shuffled);

        int afterNames = Array.IndexOf(shuffled, others[0]) + 1;
        return Write([.. shuffled[..afterNames], .. Bands(random), .. shuffled[afterNames..]]);
    }

    private static string SpectraDown(Random random)
    {
        int[] patches = [.. Enumerable.Range(0, Truth.Length)];
        random.Shuffle(patches);
        bool[] isPercent = Array.ConvertAll(patches, _ => random.Next(2) == 0);

        return Samples.Curves(
            [.. patches.Select(patch => Samples.Chart.Reflectances[patch].Scale(isPercent[patch] ? 100 : 1))],
            patches.Select(patch => Samples.Chart.Names[patch] + (isPercent[patch] ? " (%)" : ""))
        );
    }

    private static Column Names(Random random) =>
        new(Pick(random, "Patch", "SAMPLE_NAME", "name", "Feld"), patch => Samples.Chart.Names[patch]);

    private static IEnumerable<Column> Bands(Random random)
    {
        string pattern = Pick(random, "#", "#nm", "SPEC_#", "R#", "# nm");
        double scale = Pick(random, 1.0, 100);
        return Samples.Bands.Select(nm => new Column(pattern.Replace("#", $"{nm}", StringComparison.Ordinal), patch =>
            scale * Samples.Chart.Reflectances[patch][(int)(nm - 380) / 5]
        ));
    }

    private static Column[] ColumnsOf(string form, Random random)
    {
        string[] Spelling(params string[] spellings) => Pick(random, spellings).Split(',');

        switch (form)
        {
            case "Lab":
                string[] lab = Spelling("L,a,b", "L*,a*,b*", "LAB_L,LAB_A,LAB_B", "CIE L*,CIE a*,CIE b*");
                return [new(lab[0], i => Truth[i].L), new(lab[1], i => Truth[i].A), new(lab[2], i => Truth[i].B)];
            case "LCh":
                string[] lch = Spelling("L,C,h", "L*,C*,h°", "LAB_L,LAB_C,LAB_H", "L*,C*ab,h (rad)");
                double turn = lch[2] == "h (rad)" ? 1 : 180 / Math.PI;
                return
                [
                    new(lch[0], i => Truth[i].L),
                    new(lch[1], i => Truth[i].Chroma),
                    new(lch[2], i => turn * Math.Atan2(Truth[i].B, Truth[i].A)),
                ];
            case "XYZ":
                return Tristimulus(Spelling("X,Y,Z", "XYZ_X,XYZ_Y,XYZ_Z", "CIE X,CIE Y,CIE Z"), random);
            default:
                string[] xyy = Spelling("x,y,Y", "XYY_X,XYY_Y,XYY_CAPY", "CIE x,CIE y,Y (%)");
                double scale = Pick(random, 1.0, 100);
                return
                [
                    new(xyy[0], i => Tristimuli[i].ToChromaticity().X),
                    new(xyy[1], i => Tristimuli[i].ToChromaticity().Y),
                    new(xyy[2], i => scale * Tristimuli[i].Y),
                ];
        }
    }

    /// <summary>Each column is a fraction, or says that it is in percent.</summary>
    private static Column[] Tristimulus(string[] headings, Random random) =>
        [
            .. headings.Select(
                (heading, k) =>
                    random.Next(2) == 0
                        ? new Column(heading, i => Tristimuli[i].Vector[k])
                        : new Column($"{heading} [%]", i => 100 * Tristimuli[i].Vector[k])
            ),
        ];

    private static T Pick<T>(Random random, params T[] choices) => choices[random.Next(choices.Length)];

    private static string Write(Column[] columns) =>
        Samples.Line(columns.Select(column => column.Heading))
        + string.Concat(Truth.Select((_, patch) => Samples.Line(columns.Select(column => column.ValueOf(patch)))));

    private sealed record Column(string Heading, Func<int, object> ValueOf);
}
