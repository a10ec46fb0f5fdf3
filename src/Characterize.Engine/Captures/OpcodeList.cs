using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// Reads the opcodes of DNG chapter 7, "Opcode List Processing", that change values. Those that move or mend pixels
/// leave a patch's mean as it is, and are only named.
/// </summary>
internal static class OpcodeList
{
    /// <summary>Opcodes in one list. A judgement: a phone writes four gain maps, and each costs a pass.</summary>
    private const int MostOpcodes = 256;

    /// <summary>The specification's limit, in "MapPolynomial".</summary>
    private const int HighestDegree = 8;

    /// <summary>A parameter must be smaller than this. A judgement: no gain or table entry comes near it.</summary>
    private const double ParameterLimit = 1e6;

    /// <summary>An opcode's DNG version and flags, which lie between its ID and its length.</summary>
    private const int VersionAndFlagsBytes = 8;

    /// <summary>Reads a list for an image of the given size, with a note on each opcode that is left out.</summary>
    public static List<Opcode> Read(TiffDirectory image, OpcodeStage stage, int width, int height, List<string> notes)
    {
        // A list is big-endian whatever the file's byte order.
        Tag tag = TagOf(stage);
        var list = new ByteReader(image.File.Path, $"its {tag}", image.Bytes(tag), bigEndian: true);
        if (list.Remaining == 0)
            return [];

        long count = list.U32();
        if (count > MostOpcodes)
            throw list.Error($"claims {count} opcodes; the limit is {MostOpcodes}");

        List<Opcode> opcodes = [];
        for (int i = 0; i < count; i++)
        {
            var id = (OpcodeId)list.U32();
            list.Take(VersionAndFlagsBytes);
            long parameterBytes = list.U32();
            ByteReader parameters = list.Part(parameterBytes);

            if (ChangesValues(id))
                opcodes.Add(ReadOpcode(id, stage, parameters, width, height));
            else
                notes.Add($"{NameOf(id)} in {tag} is not applied.");
        }
        return opcodes;
    }

    /// <summary>Reads one or more of an opcode's parameters, and refuses any that only damage explains.</summary>
    public static double[] ReadValues(ByteReader parameters, TagType type, long count)
    {
        double[] values = parameters.Numbers(type, count);
        if (values.Length == 0 || !values.All(value => Math.Abs(value) < ParameterLimit))
            throw parameters.Error("has an opcode with impossible values");
        return values;
    }

    private static Tag TagOf(OpcodeStage stage) =>
        stage switch
        {
            OpcodeStage.Stored => Tag.OpcodeList1,
            OpcodeStage.Linear => Tag.OpcodeList2,
            _ => Tag.OpcodeList3,
        };

    private static bool ChangesValues(OpcodeId id) =>
        id is OpcodeId.FixVignetteRadial or (>= OpcodeId.MapTable and <= OpcodeId.ScalePerColumn);

    private static string NameOf(OpcodeId id) => Enum.GetName(id) ?? $"Opcode {(uint)id}";

    private static Opcode ReadOpcode(OpcodeId id, OpcodeStage stage, ByteReader parameters, int width, int height)
    {
        if (id == OpcodeId.FixVignetteRadial)
        {
            var wholeImage = new OpcodeArea(Top: 0, Left: 0, Bottom: height, Right: width);
            return new Opcode(id, stage, wholeImage, ReadVignette(parameters, width, height));
        }

        OpcodeArea area = ReadArea(parameters, width, height);
        SampleChange change = id switch
        {
            OpcodeId.MapTable => ReadTable(parameters, stage),
            OpcodeId.MapPolynomial => ReadPolynomial(parameters),
            OpcodeId.GainMap => GainMap.Read(parameters, width, height).Apply,
            _ => ReadPerRowOrColumn(id, parameters, area),
        };
        return new Opcode(id, stage, area, change);
    }

    /// <summary>The eight parameters with which every opcode from "MapTable" to "ScalePerColumn" begins.</summary>
    private static OpcodeArea ReadArea(ByteReader parameters, int width, int height)
    {
        int[] fields = Array.ConvertAll(parameters.Numbers(TagType.Long, 8), value => (int)value);
        var stated = new OpcodeArea(
            Top: fields[0],
            Left: fields[1],
            Bottom: fields[2],
            Right: fields[3],
            FirstPlane: fields[4],
            PlaneCount: fields[5],
            RowPitch: Math.Max(fields[6], 1),
            ColumnPitch: Math.Max(fields[7], 1)
        );

        // An empty rectangle is taken to reach to the image's far edges.
        bool isEmpty = stated.Bottom <= stated.Top || stated.Right <= stated.Left;
        if (isEmpty)
            return stated with { Bottom = height, Right = width };

        return stated with
        {
            Bottom = Math.Min(stated.Bottom, height),
            Right = Math.Min(stated.Right, width),
        };
    }

    /// <summary>
    /// "FixVignetteRadial": gain = 1 + k₀r² + k₁r⁴ + k₂r⁶ + k₃r⁸ + k₄r¹⁰, where r is the distance from the optical
    /// centre, and 1 at the farthest corner.
    /// </summary>
    private static SampleChange ReadVignette(ByteReader parameters, int width, int height)
    {
        double[] values = ReadValues(parameters, TagType.Double, 7);
        double[] k = values[..5];
        double centerX = values[5] * width;
        double centerY = values[6] * height;

        double farthestX = Math.Max(centerX, width - centerX);
        double farthestY = Math.Max(centerY, height - centerY);
        double farthestSquared = farthestX * farthestX + farthestY * farthestY;

        return (y, x, _, value) =>
        {
            double dx = x + 0.5 - centerX;
            double dy = y + 0.5 - centerY;
            double rSquared = (dx * dx + dy * dy) / farthestSquared;
            double gain = 1 + rSquared * Polynomial(k, rSquared);
            return (float)(value * gain);
        };
    }

    /// <summary>"MapTable": from 16 bits to 16 bits. After list 1, a value of 1 stands for the highest code.</summary>
    private static SampleChange ReadTable(ByteReader parameters, OpcodeStage stage)
    {
        const float HighestCode = ushort.MaxValue;
        float fullScale = stage == OpcodeStage.Stored ? HighestCode : 1;

        long count = parameters.U32();
        double[] table = ReadValues(parameters, TagType.Short, count);

        return (_, _, _, value) =>
        {
            int code = (int)MathF.Round(value * HighestCode / fullScale);
            return Entry(table, code) * fullScale / HighestCode;
        };
    }

    /// <summary>"MapPolynomial": its degree, then its coefficients from the constant up.</summary>
    private static SampleChange ReadPolynomial(ByteReader parameters)
    {
        long degree = parameters.U32();
        if (degree > HighestDegree)
            throw parameters.Error($"has a MapPolynomial of a degree above {HighestDegree}");

        double[] coefficients = ReadValues(parameters, TagType.Double, degree + 1);
        return (_, _, _, value) => (float)Polynomial(coefficients, value);
    }

    /// <summary>"DeltaPerRow" to "ScalePerColumn": a number for each row or column that the area touches.</summary>
    private static SampleChange ReadPerRowOrColumn(OpcodeId id, ByteReader parameters, OpcodeArea area)
    {
        long count = parameters.U32();
        double[] entries = ReadValues(parameters, TagType.Float, count);

        float OfRow(int y) => Entry(entries, (y - area.Top) / area.RowPitch);
        float OfColumn(int x) => Entry(entries, (x - area.Left) / area.ColumnPitch);

        return id switch
        {
            OpcodeId.DeltaPerRow => (y, _, _, value) => value + OfRow(y),
            OpcodeId.DeltaPerColumn => (_, x, _, value) => value + OfColumn(x),
            OpcodeId.ScalePerRow => (y, _, _, value) => value * OfRow(y),
            _ => (_, x, _, value) => value * OfColumn(x),
        };
    }

    private static float Entry(double[] entries, int index) => (float)entries[Math.Clamp(index, 0, entries.Length - 1)];

    /// <summary>By Horner's rule; the constant comes first.</summary>
    private static double Polynomial(ReadOnlySpan<double> coefficients, double x)
    {
        double sum = 0;
        for (int i = coefficients.Length - 1; i >= 0; i--)
            sum = sum * x + coefficients[i];
        return sum;
    }
}
