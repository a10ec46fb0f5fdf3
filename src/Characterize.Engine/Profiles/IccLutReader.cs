using System.Text;
using Characterize.Engine.Tiff;
using Stage = System.Func<Characterize.Spectral.Algebra.Triple, Characterize.Spectral.Algebra.Triple>;

namespace Characterize.Engine.Profiles;

/// <summary>Reads an ICC profile's table from RGB to the PCS. Sections are those of ICC.1:2022.</summary>
internal static class IccLutReader
{
    /// <summary>A lut16Type keeps version 2's Lab, whose full scale is 0xFF00 (10.10).</summary>
    private const double LegacyLabScale = 65535.0 / 0xFF00;

    public static IccLut Read(ByteReader tag, bool isLab)
    {
        string type = Encoding.ASCII.GetString(tag.Take(IccProfile.TypeHeaderSize).Span[..4]);
        if (type is not ("mft1" or "mft2" or "mAB "))
            throw tag.Error("has a look-up table that is not a lut8, a lut16 or a lutAToB");
        if (tag.U8() != 3 || tag.U8() != 3)
            throw tag.Error("has a look-up table that is not from three channels to three");

        (string name, Stage[] stages) = type switch
        {
            "mft1" => ("lut8", ReadFixedStages(tag, TagType.Byte)),
            "mft2" => ("lut16", ReadFixedStages(tag, TagType.Short)),
            _ => ("lutAToB", ReadOptionalStages(tag)),
        };
        if (!isLab)
            return new IccLut($"{name} to XYZ", stages, codes => codes * IccLut.LargestXyz);

        double scale = type == "mft2" ? LegacyLabScale : 1;
        return new IccLut($"{name} to Lab", stages, codes => DecodeLab(codes * scale));
    }

    /// <summary>6.3.4.2.</summary>
    private static Triple DecodeLab(Triple codes) =>
        new Lab(100 * codes.First, 255 * codes.Second - 128, 255 * codes.Third - 128).ToXyz(Xyz.D50);

    /// <summary>10.10 and 10.11: curves, a table and curves.</summary>
    private static Stage[] ReadFixedStages(ByteReader tag, TagType entry)
    {
        // The matrix applies only where the input is XYZ.
        const int PaddingAndMatrixSize = 37;
        const int Lut8CurveEntries = 256;

        int nodes = tag.U8();
        tag.Take(PaddingAndMatrixSize);
        int inputEntries = entry == TagType.Byte ? Lut8CurveEntries : tag.U16();
        int outputEntries = entry == TagType.Byte ? Lut8CurveEntries : tag.U16();

        Stage input = ReadCurves(() => IccCurves.ReadEntries(tag, entry, inputEntries));
        IccGrid grid = IccGrid.Read(tag, [nodes, nodes, nodes], TiffDirectory.SizeOf(entry));
        Stage output = ReadCurves(() => IccCurves.ReadEntries(tag, entry, outputEntries));
        return [input, grid.Interpolate, output];
    }

    /// <summary>10.12: B curves, a matrix, M curves, a table and A curves, listed from the last to the first.</summary>
    private static Stage[] ReadOptionalStages(ByteReader tag)
    {
        Func<ByteReader, Stage>[] readers = [ReadTypedCurves, ReadMatrix, ReadTypedCurves, ReadGrid, ReadTypedCurves];

        tag.Take(2); // Padding.
        int[] offsets = Array.ConvertAll(readers, _ => tag.I32());
        if (offsets[0] == 0)
            throw tag.Error("has a damaged look-up table");

        List<Stage> stages = [];
        foreach (var (read, offset) in readers.Zip(offsets).Where(part => part.Second != 0))
        {
            tag.Position = offset;
            stages.Insert(0, read(tag));
        }
        return [.. stages];
    }

    /// <summary>Each begins at a multiple of four bytes.</summary>
    private static Stage ReadTypedCurves(ByteReader tag) =>
        ReadCurves(() =>
        {
            tag.Take(-tag.Position & 3);
            return IccCurves.Read(tag);
        });

    private static Stage ReadCurves(Func<Func<double, double>> readNext)
    {
        Func<double, double>[] curves = [readNext(), readNext(), readNext()];
        return values => new Triple(curves[0](values.First), curves[1](values.Second), curves[2](values.Third));
    }

    /// <summary>10.12.5: three rows, and then the offsets.</summary>
    private static Stage ReadMatrix(ByteReader tag)
    {
        var matrix = new Matrix3(IccReader.ReadTriple(tag), IccReader.ReadTriple(tag), IccReader.ReadTriple(tag));
        Triple offset = IccReader.ReadTriple(tag);
        return values => matrix * values + offset;
    }

    /// <summary>10.12.3.</summary>
    private static Stage ReadGrid(ByteReader tag)
    {
        const int UnusedAxes = 13;

        int[] nodes = [tag.U8(), tag.U8(), tag.U8()];
        tag.Take(UnusedAxes);
        int entryBytes = tag.U8();
        tag.Take(3); // Padding.
        return IccGrid.Read(tag, nodes, entryBytes).Interpolate;
    }
}
