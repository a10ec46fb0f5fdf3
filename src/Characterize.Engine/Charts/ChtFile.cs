using Characterize.Engine.Files;

namespace Characterize.Engine.Charts;

/// <summary>
/// Reads the chart recognition files of Argyll's scanin. Their fiducial marks, diagnostic boxes and lists of edges
/// serve its own way of finding a chart, and are passed over.
/// </summary>
internal sealed class ChtFile
{
    private const string BoxesKeyword = "BOXES";

    /// <summary>A letter, the first and last label each way, the size, the first box's corner, and the steps.</summary>
    private const int WordsPerBoxLine = 11;

    /// <summary>A name and three numbers.</summary>
    private const int WordsPerColor = 4;

    private const string NoLabel = "_";

    /// <summary>In the file's units, which are millimetres or pixels. A judgement: no scan is so large.</summary>
    private const double LargestNumber = 1e7;

    private readonly InputFile file;
    private readonly Line[] lines;

    private ChtFile(InputFile file, Line[] lines)
    {
        this.file = file;
        this.lines = lines;
    }

    public static bool Recognizes(string text) => text.AsSpan().TrimStart().StartsWith(BoxesKeyword);

    public static ChartLayout Read(InputFile file, string text)
    {
        IEnumerable<Line> lines = text.ReplaceLineEndings("\n")
            .Split('\n')
            .Select(
                (line, index) => new Line(index + 1, line.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
            );
        return new ChtFile(file, [.. lines.Where(line => line.Words.Length > 0)]).ReadLayout();
    }

    /// <summary>The layout's rough colours, for a user who names it as the reference too.</summary>
    public static ColorSet ExpectedColors(InputFile file, string text)
    {
        PatchBox[] boxes = Array.FindAll(Read(file, text).Boxes!, box => box.Expected is not null);
        if (boxes.Length == 0)
            throw file.Error("this layout has no EXPECTED colours");

        Remarks.Doubtful(
            file.Path,
            "a layout's EXPECTED colours are rough, and only meant for finding the chart.",
            "Give the chart's measurements, or its maker's file, with --reference."
        );
        string[] names = Array.ConvertAll(boxes, box => box.Name);
        Lab[] colors = Array.ConvertAll(boxes, box => box.Expected!.Value);
        return new ColorSet(names, colors, null, ColorSet.UnderD50, $"rough colours of {boxes.Length} patches");
    }

    private ChartLayout ReadLayout()
    {
        Line? shrinkLine = Find("BOX_SHRINK");
        double shrink = shrinkLine is null ? 0 : Number(shrinkLine, 1);
        List<PatchBox> boxes = ReadBoxes();
        Dictionary<string, Lab> expected = ReadExpected();

        if (boxes.Exists(box => shrink < 0 || 2 * shrink >= Math.Min(box.Size.X, box.Size.Y)))
            throw Error(shrinkLine!, "BOX_SHRINK must be from 0 to less than half of the smallest box");

        string? repeated = boxes
            .GroupBy(box => PatchName.Key(box.Name))
            .FirstOrDefault(same => same.Count() > 1)
            ?.First()
            .Name;
        if (repeated is not null)
            throw file.Error($"two boxes are named '{repeated}'");

        PatchBox Completed(PatchBox box) =>
            box with
            {
                Rim = new Point(shrink, shrink),
                Expected = expected.TryGetValue(PatchName.Key(box.Name), out Lab color) ? color : null,
            };

        return ChartLayout.OfBoxes(Path.GetFileNameWithoutExtension(file.Path), [.. boxes.Select(Completed)])
            ?? throw file.Error(
                $"a chart needs at least {ChartLayout.LeastPatches} patches, and 2 rows of 2 among them that are alike"
            );
    }

    private List<PatchBox> ReadBoxes()
    {
        List<PatchBox> samples = [];
        int count = 0;
        foreach (Line line in Section(lines[0]))
        {
            string kind = line.Words[0];
            if (kind == "F")
                continue;
            if (kind is not ("X" or "Y" or "D") || line.Words.Length != WordsPerBoxLine)
                throw Error(line, "a line of boxes needs X, Y or D, four labels and six numbers");

            foreach (PatchBox box in BoxesOn(line))
            {
                if (++count > Limits.ChartPatches)
                    throw Error(line, $"there are more than {Limits.ChartPatches} boxes, or a label is never reached");
                if (kind != "D")
                    samples.Add(box);
            }
        }

        if (count != Number(lines[0], 1))
            throw Error(lines[0], $"it announces {lines[0].Words[1]} boxes, and {count} follow");

        return samples;
    }

    /// <summary>An X line's names start with the label that runs across, and a Y line's with the other.</summary>
    private IEnumerable<PatchBox> BoxesOn(Line line)
    {
        string[] words = line.Words;
        var size = new Point(Number(line, 5), Number(line, 6));
        var corner = new Point(Number(line, 7), Number(line, 8));
        var step = new Point(Number(line, 9), Number(line, 10));
        if (words[0] != "D" && (size.X <= 0 || size.Y <= 0))
            throw Error(line, "a box needs a width and a height above 0");

        foreach ((int row, string down) in Labels(words[3], words[4]).Index())
        {
            foreach ((int column, string across) in Labels(words[1], words[2]).Index())
            {
                string name = words[0] == "Y" ? down + across : across + down;
                yield return new PatchBox(name, corner + new Point(column * step.X, row * step.Y) + size * 0.5, size);
            }
        }
    }

    /// <summary>Endless if the last label is never reached.</summary>
    private static IEnumerable<string> Labels(string first, string last)
    {
        if (first == NoLabel)
        {
            yield return "";
            yield break;
        }

        for (string label = first; label != last; label = After(label))
            yield return label;

        yield return last;
    }

    /// <summary>Counts as an odometer does: 09 to 10, 9 to 10, Z to AA, and 2A to 2B.</summary>
    private static string After(string label)
    {
        string head = label[..^1];
        string Carried(char restart, string lead) => (head.Length == 0 ? lead : After(head)) + restart;

        return label[^1] switch
        {
            '9' => Carried('0', "1"),
            'Z' => Carried('A', "A"),
            'z' => Carried('a', "a"),
            char last => head + (char)(last + 1),
        };
    }

    private Dictionary<string, Lab> ReadExpected()
    {
        Dictionary<string, Lab> colors = [];
        Line? heading = Find("EXPECTED");
        if (heading is null)
            return colors;
        if (heading.Words is not [_, "XYZ" or "LAB", _])
            throw Error(heading, "EXPECTED needs XYZ or LAB, and a count");

        Line[] entries = [.. lines.Where(line => line.Number > heading.Number)];
        if (entries.Length < Number(heading, 2))
            throw Error(heading, $"it announces {heading.Words[2]} colours, and {entries.Length} follow");

        foreach (Line line in entries.Take((int)Number(heading, 2)))
        {
            if (line.Words.Length != WordsPerColor)
                throw Error(line, "an expected colour needs a name and three numbers");

            var value = new Triple(Number(line, 1), Number(line, 2), Number(line, 3));
            colors[PatchName.Key(line.Words[0])] =
                heading.Words[1] == "LAB"
                    ? new Lab(value[0], value[1], value[2])
                    : Xyz.From(value / ReflectanceScale.Percent).ToLab(Xyz.D50);
        }
        return colors;
    }

    private Line? Find(string keyword) => Array.Find(lines, line => line.Words[0] == keyword);

    private IEnumerable<Line> Section(Line heading) =>
        lines
            .Where(line => line.Number > heading.Number)
            .TakeWhile(line =>
                line.Words[0] is not ("BOX_SHRINK" or "REF_ROTATION" or "XLIST" or "YLIST" or "EXPECTED")
            );

    private double Number(Line line, int word)
    {
        string text = line.Words.ElementAtOrDefault(word) ?? "";
        bool isNumber = double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value);
        if (!isNumber || !(Math.Abs(value) < LargestNumber))
            throw Error(line, $"word {word + 1} must be a number, and is '{text}'");

        return value;
    }

    private InputException Error(Line line, string cause) => file.Error($"line {line.Number}: {cause}");

    private sealed record Line(int Number, string[] Words);
}
