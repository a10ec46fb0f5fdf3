using System.Text;
using Characterize.Engine.Files;
using Characterize.Engine.Tiff;

namespace Characterize.Engine.Profiles;

/// <summary>A matrix and curve ICC profile.</summary>
/// <param name="Description">Its name.</param>
/// <param name="RgbToPcs">Linear RGB to XYZ, adapted to D50.</param>
/// <param name="Curve">Each channel's way to linear; null for none.</param>
internal sealed record IccProfile(string Description, Matrix3 RgbToPcs, Func<int, double, double>? Curve = null)
{
    private const int One = 65536,
        HeaderSize = 128;

    /// <summary>The ICC's D50, as s15Fixed16.</summary>
    private static readonly Triple D50 = new(63190, 65536, 54061);

    private static readonly TiffWriter BigEndian = new(bigEndian: true);

    public static bool Recognizes(InputFile file) =>
        file.Head(40).AsSpan() is { Length: 40 } head && head.EndsWith("acsp"u8);

    public static IccProfile Of(RgbSpace space, bool linear) =>
        new(
            space.Name + (linear && !space.IsLinear ? ", linear" : ""),
            space.PcsToRgb.Inverse(),
            linear || space.IsLinear ? null : (_, value) => space.Decode(value)
        );

    public static IccProfile Read(InputFile file)
    {
        var bytes = new ByteReader(file.Path, "the ICC profile", file.Head(Limits.TagBytes), bigEndian: true)
        {
            Position = 16,
        };
        if (!bytes.Take(8).Span.SequenceEqual("RGB XYZ "u8))
            throw file.Error("this ICC profile is not an RGB matrix profile");
        bytes.Position = HeaderSize;
        ByteReader table = bytes.Part(12 * bytes.U32());
        Dictionary<string, (int Offset, long Size)> places = [];
        while (table.Remaining > 0)
            places.TryAdd(Encoding.ASCII.GetString(table.Take(4).Span), (table.I32(), table.U32()));
        ByteReader Part(string tag)
        {
            (bytes.Position, long size) = places.TryGetValue(tag, out var place)
                ? place
                : throw file.Error(
                    $"this ICC profile has no {tag} tag: only matrix profiles can be read, not look-up tables"
                );
            return bytes.Part(size);
        }
        static double Fixed(ByteReader reader) => (double)reader.I32() / One;
        Triple Colorant(int k) =>
            Part($"{"rgb"[k]}XYZ") is var tag && tag.Take(8) is var _
                ? new(Fixed(tag), Fixed(tag), Fixed(tag))
                : default;
        Func<double, double>[] curves = [.. "rgb".Select(channel => ReadCurve(Part($"{channel}TRC")))];
        Matrix3 matrix = new Matrix3(Colorant(0), Colorant(1), Colorant(2)).Transpose();
        return matrix.IsSingular
            ? throw file.Error("its matrix is singular")
            : new(
                Path.GetFileName(file.Path),
                matrix,
                curves.All(curve => Math.Abs(curve(0.25) - 0.25) < 1e-4) ? null : (k, value) => curves[k](value)
            );
    }

    /// <summary><paramref name="sourceWhite"/> makes it a camera's input profile; without it, it is a colour space.</summary>
    public byte[] ToBytes(int version, Xyz? sourceWhite = null)
    {
        static byte[] Words(params IEnumerable<double> values) =>
            [.. values.SelectMany(value => BigEndian.Encode((long)Math.Round(value), 4))];
        static byte[] Typed(string type, byte[] body) => [.. Encoding.ASCII.GetBytes(type), 0, 0, 0, 0, .. body];
        static byte[] Unicode(string text) =>
            Typed(
                "mluc",
                [
                    .. Words(1, 12),
                    .. "enUS"u8,
                    .. Words(2 * text.Length, 28),
                    .. Encoding.BigEndianUnicode.GetBytes(text),
                ]
            );
        const string Copyright = "No copyright; use freely";
        const int CurvePoints = 4096;
        // Rounded so that the colorants sum to D50 exactly.
        Matrix3 colorants = (
            ChromaticAdaptation.Bradford.Between(Xyz.From(RgbToPcs.RowSums), Xyz.From(D50 / One)) * RgbToPcs
        )
            .Scale(One)
            .RoundToSums(D50);
        byte[] ascii = Encoding.ASCII.GetBytes(Description + '\0');
        byte[] curve = Typed(
            "curv",
            Curve is null
                ? Words(0)
                :
                [
                    .. Words(CurvePoints),
                    .. Enumerable
                        .Range(0, CurvePoints)
                        .SelectMany(i =>
                            BigEndian.Encode((long)Math.Round(65535 * Curve(0, i / (CurvePoints - 1.0))), 2)
                        ),
                ]
        );
        List<(string Name, byte[] Body)> tags =
        [
            (
                "desc",
                version == 4 ? Unicode(Description) : Typed("desc", [.. Words(ascii.Length), .. ascii, .. new byte[78]])
            ),
            ("cprt", version == 4 ? Unicode(Copyright) : Typed("text", Encoding.ASCII.GetBytes(Copyright + '\0'))),
            ("wtpt", Typed("XYZ ", Words(D50.ToArray()))),
            .. "rgb".Select((channel, k) => ($"{channel}XYZ", Typed("XYZ ", Words(colorants.Column(k).ToArray())))),
            .. "rgb".Select(channel => ($"{channel}TRC", curve)),
        ];
        if (sourceWhite is { } white)
            tags.Add(
                (
                    "chad",
                    Typed(
                        "sf32",
                        Words(ChromaticAdaptation.Bradford.Between(white, Xyz.From(D50 / One)).Scale(One).ToRowMajor())
                    )
                )
            );
        List<byte> table = [.. Words(tags.Count)],
            data = [];
        int start = HeaderSize + 4 + 12 * tags.Count;
        foreach (var (name, body) in tags)
        {
            table.AddRange([.. Encoding.ASCII.GetBytes(name), .. Words(start + data.Count, body.Length)]);
            data.AddRange([.. body, .. new byte[-body.Length & 3]]);
        }
        // The date is fixed, so that the same inputs give the same file.
        byte[] date = [.. ((int[])[2026, 1, 1, 0, 0, 0]).SelectMany(part => BigEndian.Encode(part, 2))];
        return
        [
            .. Words(start + data.Count, 0, version == 4 ? 0x04300000 : 0x02400000),
            .. sourceWhite is null ? "mntr"u8 : "scnr"u8,
            .. "RGB XYZ "u8,
            .. date,
            .. "acsp"u8,
            .. new byte[28],
            .. Words(D50.ToArray()),
            .. new byte[48],
            .. table,
            .. data,
        ];
    }

    private static Func<double, double> ReadCurve(ByteReader tag)
    {
        bool parametric = tag.Take(8).Span.StartsWith("para"u8);
        if (!parametric)
        {
            double[] points = tag.Numbers(TagType.Short, tag.U32()),
                inputs = [.. points.Select((_, i) => i / (points.Length - 1.0))];
            return points.Length == 0 ? x => x
                : points.Length == 1 ? x => Math.Pow(Math.Max(x, 0), points[0] / 256)
                : x => Polyline.At(inputs, points, x) / 65535;
        }
        int kind = (int)(tag.U32() >> 16);
        double[] p =
        [
            .. tag.Numbers(
                    TagType.SignedLong,
                    kind switch
                    {
                        0 => 1,
                        1 => 3,
                        2 => 4,
                        3 => 5,
                        4 => 7,
                        _ => -1,
                    }
                )
                .Select(value => value / One),
            0,
            0,
        ];
        double Power(double x) => Math.Pow(Math.Max(kind == 0 ? x : p[1] * x + p[2], 0), p[0]);
        return kind < 2 ? Power
            : kind == 2 ? x => Power(x) + p[3]
            : x => x >= p[4] ? Power(x) + p[5] : p[3] * x + p[6];
    }
}
