using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>A DNG opcode that changes sample values (DNG, chapter 7).</summary>
internal sealed class Opcode
{
    private const int Vignette = 3,
        MapTable = 7,
        MapPolynomial = 8,
        GainMap = 9,
        DeltaPerRow = 10,
        DeltaPerColumn = 11,
        ScalePerRow = 12;

    private static readonly string[] Names =
    [
        "",
        "WarpRectilinear",
        "WarpFisheye",
        "FixVignetteRadial",
        "FixBadPixelsConstant",
        "FixBadPixelsList",
        "TrimBounds",
        "MapTable",
        "MapPolynomial",
        "GainMap",
        "DeltaPerRow",
        "DeltaPerColumn",
        "ScalePerRow",
        "ScalePerColumn",
        "WarpRectilinear2",
    ];

    private readonly int top,
        left,
        bottom,
        right,
        firstPlane,
        planeCount = 3,
        rowPitch = 1,
        columnPitch = 1;
    private readonly Change change;

    private Opcode(int list, int id, ByteReader parameters, int width, int height)
    {
        (List, Name, IsShading, bottom, right) = (list, Names[id], id is Vignette or GainMap, height, width);
        if (id == Vignette)
        {
            change = Radial(Finite(parameters, TagType.Double, 7), width, height);
            return;
        }
        int[] area = [.. parameters.Numbers(TagType.Long, 8).Select(value => (int)value)];
        (top, left, firstPlane, planeCount, rowPitch, columnPitch) = (
            area[0],
            area[1],
            area[4],
            area[5],
            Math.Max(area[6], 1),
            Math.Max(area[7], 1)
        );
        if (area[2] > top && area[3] > left)
            (bottom, right) = (Math.Min(area[2], height), Math.Min(area[3], width));
        change = id == GainMap ? Map(parameters, width, height) : FromList(id, parameters, unit: list == 1 ? 65535 : 1);
    }

    private delegate float Change(int y, int x, int plane, float value);

    public int List { get; }

    public string Name { get; }

    public bool IsShading { get; }

    /// <summary>Reads a list for an image of the given size. Opcodes that move or mend pixels are named in <paramref name="notes"/>.</summary>
    public static List<Opcode> ReadList(TiffDirectory image, int list, int width, int height, List<string> notes)
    {
        const int MostOpcodes = 256;
        Tag tag =
            list == 1 ? Tag.OpcodeList1
            : list == 2 ? Tag.OpcodeList2
            : Tag.OpcodeList3;
        var reader = new ByteReader(image.File.Path, $"its {tag}", image.Bytes(tag), bigEndian: true);
        List<Opcode> opcodes = [];
        long count = reader.Remaining == 0 ? 0 : reader.U32();
        if (count > MostOpcodes)
            throw reader.Error($"claims {count} opcodes; the limit is {MostOpcodes}");
        for (int i = 0; i < count; i++)
        {
            long id = reader.U32();
            reader.Take(8);
            ByteReader parameters = reader.Part(reader.U32());
            if (id is Vignette or (>= MapTable and <= 13))
                opcodes.Add(new Opcode(list, (int)id, parameters, width, height));
            else
                notes.Add($"{(id is > 0 and <= 14 ? Names[id] : $"Opcode {id}")} in {tag} is not applied.");
        }
        return opcodes;
    }

    /// <summary>List 3 is meant for demosaiced planes, so on a mosaic <paramref name="pattern"/> says which plane a site is.</summary>
    public void Apply(int y, int x, Span<float> samples, int planes, ColorPattern? pattern)
    {
        if (y < top || y >= bottom || (y - top) % rowPitch != 0)
            return;
        long start = x <= left ? left : left + ((long)x - left + columnPitch - 1) / columnPitch * columnPitch;
        for (
            long column = start, end = Math.Min(right, x + samples.Length / planes);
            column < end;
            column += columnPitch
        )
        {
            for (int k = 0; k < planes; k++)
            {
                int plane = pattern?[y, (int)column] ?? k,
                    i = ((int)column - x) * planes + k;
                if (plane >= firstPlane && plane - firstPlane < planeCount)
                    samples[i] = change(y, (int)column, plane - firstPlane, samples[i]);
            }
        }
    }

    private static double[] Finite(ByteReader parameters, TagType type, long count) =>
        parameters.Numbers(type, count) is { Length: > 0 } values && values.All(value => Math.Abs(value) < 1e6)
            ? values
            : throw parameters.Error("has an opcode with impossible values");

    private static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        double sum = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
            sum = sum * x + coefficients[i];
        return sum;
    }

    private static Change Radial(double[] terms, int width, int height)
    {
        double centerX = terms[5] * width,
            centerY = terms[6] * height;
        double farthest =
            Math.Pow(Math.Max(centerX, width - centerX), 2) + Math.Pow(Math.Max(centerY, height - centerY), 2);
        return (y, x, _, value) =>
        {
            double dx = x + 0.5 - centerX,
                dy = y + 0.5 - centerY,
                squared = (dx * dx + dy * dy) / farthest;
            return (float)(value * (1 + squared * Polynomial(terms.AsSpan(0, 5), squared)));
        };
    }

    private static Change Map(ByteReader parameters, int width, int height)
    {
        int rows = parameters.I32(),
            columns = parameters.I32();
        double[] grid = Finite(parameters, TagType.Double, 4);
        int planes = parameters.I32();
        if (
            rows is < 1 or > 65535
            || columns is < 1 or > 65535
            || planes is < 1 or > 4
            || (rows > 1 && grid[0] <= 0)
            || (columns > 1 && grid[1] <= 0)
        )
            throw parameters.Error("has a GainMap with an impossible grid");
        double[] gains = Finite(parameters, TagType.Float, (long)rows * columns * planes);
        static (int Before, int After, double Share)[] Axis(int pixels, int points, double spacing, double origin) =>
            [
                .. Enumerable
                    .Range(0, pixels)
                    .Select(pixel =>
                    {
                        double position =
                            points == 1 ? 0 : Math.Clamp(((pixel + 0.5) / pixels - origin) / spacing, 0, points - 1);
                        return ((int)position, Math.Min((int)position + 1, points - 1), position % 1);
                    }),
            ];
        var (down, across) = (Axis(height, rows, grid[0], grid[2]), Axis(width, columns, grid[1], grid[3]));
        return (y, x, plane, value) =>
        {
            var (before, after, share) = across[x];
            int k = Math.Min(plane, planes - 1);
            double Along(int row) =>
                double.Lerp(
                    gains[(row * columns + before) * planes + k],
                    gains[(row * columns + after) * planes + k],
                    share
                );
            return (float)(value * double.Lerp(Along(down[y].Before), Along(down[y].After), down[y].Share));
        };
    }

    private Change FromList(int id, ByteReader parameters, float unit)
    {
        long count = parameters.U32();
        if (id == MapPolynomial && count > 8)
            throw parameters.Error("has a MapPolynomial of a degree above 8");
        double[] values =
            id == MapPolynomial
                ? Finite(parameters, TagType.Double, count + 1)
                : Finite(parameters, id == MapTable ? TagType.Short : TagType.Float, count);
        float At(int index) => (float)values[Math.Clamp(index, 0, values.Length - 1)];
        return id switch
        {
            MapTable => (_, _, _, value) => At((int)MathF.Round(value * 65535 / unit)) * unit / 65535,
            MapPolynomial => (_, _, _, value) => (float)Polynomial(values, value),
            DeltaPerRow => (y, _, _, value) => value + At((y - top) / rowPitch),
            DeltaPerColumn => (_, x, _, value) => value + At((x - left) / columnPitch),
            ScalePerRow => (y, _, _, value) => value * At((y - top) / rowPitch),
            _ => (_, x, _, value) => value * At((x - left) / columnPitch),
        };
    }
}
