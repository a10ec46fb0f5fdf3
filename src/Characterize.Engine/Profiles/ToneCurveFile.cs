using Characterize.Engine.Files;
using Characterize.Engine.Results;
using Characterize.Engine.Tables;
using Characterize.Engine.Tiff;
using MathNet.Numerics.Interpolation;

namespace Characterize.Engine.Profiles;

/// <summary>Reads a tone curve from another profile, or from a table of input and output.</summary>
internal static class ToneCurveFile
{
    /// <summary>At which the spline is tried. A judgement: finer than any curve that is drawn by hand.</summary>
    private const int Steps = 1024;

    /// <summary>As a share of full scale. A judgement: about a step of 8 bits.</summary>
    private const double LargestFall = 0.004;

    public static ToneCurve Read(string path)
    {
        using InputFile file = InputFile.Open(path);
        return Read(file);
    }

    public static ToneCurve Read(InputFile file)
    {
        bool isProfile = TiffDirectory.MagicOf(file) is TiffDirectory.DcpMagic or TiffDirectory.TiffMagic;
        double[]? points = isProfile ? ProfileReader.Read(file).ToneCurve : ReadTable(file);
        if (points is null)
        {
            Remarks.Assumed(
                file.Path,
                "it has no tone curve, which means Adobe's default, so the DCP has none either."
            );
            return new ToneCurve(ToneCurve.Adobe);
        }

        var curve = new ToneCurve(Path.GetFileName(file.Path), points);
        if (curve.Fault() is { } fault)
            throw file.Error($"this is no tone curve for a DCP: {fault}");

        if (Falls(points))
        {
            Remarks.Doubtful(
                file.Path,
                "the spline that readers draw through its points falls in places, so some tones will be reversed.",
                "Check the points, and add more where the curve bends sharply."
            );
        }
        return curve;
    }

    /// <summary>DNG 1.7, chapter 4, ProfileToneCurve.</summary>
    public static CubicSpline SplineThrough(double[] pairs)
    {
        double[] inputs = [.. pairs.Where((_, index) => index % 2 == 0)];
        double[] outputs = [.. pairs.Where((_, index) => index % 2 == 1)];
        return CubicSpline.InterpolateNaturalSorted(inputs, outputs);
    }

    private static double[] ReadTable(InputFile file)
    {
        if (file.Extension == ".rtc")
            throw file.Error("RawTherapee's curves are not in linear values; give a table of linear ones, or a DCP");

        Table table = TableReader.Read(file);
        Row[] rows = [.. table.Rows.Where(row => row.Cells.Length > 0 && !row[0].StartsComment)];
        Row[] above = [.. rows.TakeWhile(row => !StartsCurve(row))];
        Row[] points = rows[above.Length..];
        if (points.Length == 0)
            throw table.Error("it has no rows of input and output");

        (int input, int output) = FindColumns(table, points, headings: above.Length > 0 ? above[^1] : null);
        foreach (Row row in points)
        {
            Cell cell = row[input].IsNumber ? row[output] : row[input];
            if (!cell.IsNumber)
                throw table.Error(row.Line, $"a value of the tone curve is {cell.WhyNotNumber()}");
        }

        double inputScale = points[^1][input].Number;
        double outputScale = points[^1][output].Number;
        if (!IsFullScale(inputScale) || !IsFullScale(outputScale))
            throw table.Error(points[^1].Line, "a tone curve ends at full scale, such as 1, 1 or 255, 255");

        Remarks.Assumed(
            file.Path,
            Invariant($"column {input + 1} is taken as linear input up to {inputScale}, ")
                + Invariant($"and column {output + 1} as linear output up to {outputScale}; no other is used.")
        );
        return
        [
            .. points.SelectMany(row => new[] { row[input].Number / inputScale, row[output].Number / outputScale }),
        ];
    }

    /// <summary>A title may hold a number too, but not two of them, nor the 0 that a curve starts at.</summary>
    private static bool StartsCurve(Row row) =>
        row.Cells.Count(cell => cell.IsNumber) > 1 || row.Cells.Any(cell => cell.Number == 0);

    private static (int Input, int Output) FindColumns(Table table, Row[] points, Row? headings)
    {
        IEnumerable<int> ofNumbers = points
            .SelectMany(row => row.Cells.Index().Where(cell => cell.Item.IsNumber), (_, cell) => cell.Index)
            .Distinct();
        if (ofNumbers.Order().ToArray() is not [int left, int right])
            throw table.Error("each row of a tone curve has two numbers, the input and the output");

        bool isOutputFirst = headings is Row named && NamesOutput(named[left]) && !NamesOutput(named[right]);
        return isOutputFirst ? (right, left) : (left, right);
    }

    private static bool NamesOutput(Cell heading)
    {
        string key = Table.Key(heading.Text);
        return key == "y" || key.Contains("out", StringComparison.Ordinal);
    }

    /// <summary>1, 100, or the largest code of 8 bits or more. Any other end is that of a curve cut short.</summary>
    private static bool IsFullScale(double end) => end is 1 or 100 || (end >= byte.MaxValue && double.IsPow2(end + 1));

    private static bool Falls(double[] points)
    {
        CubicSpline spline = SplineThrough(points);
        double highest = 0;
        for (int step = 0; step <= Steps; step++)
        {
            double output = Math.Clamp(spline.Interpolate((double)step / Steps), 0, 1);
            if (output < highest - LargestFall)
                return true;

            highest = Math.Max(highest, output);
        }
        return false;
    }
}
