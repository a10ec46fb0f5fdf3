using Characterize.Engine.Tiff;

namespace Characterize.Engine.Captures;

/// <summary>
/// DNG chapter 7, "GainMap": a coarse grid of gains over the whole image, interpolated bilinearly and held at its
/// edges. Phones correct their lenses' shading with one for each site of the Bayer pattern.
/// </summary>
internal sealed class GainMap
{
    /// <summary>Grid points each way. A judgement: real maps have tens.</summary>
    private const int MostPoints = ushort.MaxValue;

    /// <summary>Planes of gains. A judgement: no image that is read has more.</summary>
    private const int MostPlanes = 4;

    /// <summary>By grid row, grid column and plane.</summary>
    private readonly double[] gains;

    private readonly int gridColumns;
    private readonly int planes;
    private readonly GridPosition[] positionOfRow;
    private readonly GridPosition[] positionOfColumn;

    private GainMap(double[] gains, int gridColumns, int planes, GridPosition[] ofRow, GridPosition[] ofColumn)
    {
        this.gains = gains;
        this.gridColumns = gridColumns;
        this.planes = planes;
        positionOfRow = ofRow;
        positionOfColumn = ofColumn;
    }

    /// <summary>Reads the parameters that follow the opcode's area, for an image of the given size.</summary>
    public static GainMap Read(ByteReader parameters, int width, int height)
    {
        int pointsDown = parameters.I32();
        int pointsAcross = parameters.I32();
        double[] grid = OpcodeList.ReadValues(parameters, TagType.Double, 4);
        int planes = parameters.I32();

        var down = new GridAxis(pointsDown, Spacing: grid[0], Origin: grid[2]);
        var across = new GridAxis(pointsAcross, Spacing: grid[1], Origin: grid[3]);
        if (!down.IsPossible || !across.IsPossible || planes is < 1 or > MostPlanes)
            throw parameters.Error("has a GainMap with an impossible grid");

        double[] gains = OpcodeList.ReadValues(parameters, TagType.Float, (long)pointsDown * pointsAcross * planes);
        return new GainMap(gains, pointsAcross, planes, down.Locate(height), across.Locate(width));
    }

    public float Apply(int y, int x, int plane, float value)
    {
        GridPosition row = positionOfRow[y];
        GridPosition column = positionOfColumn[x];

        // Planes that the map lacks take its last one.
        int mapPlane = Math.Min(plane, planes - 1);

        double above = GainAlong(row.Before, column, mapPlane);
        double below = GainAlong(row.After, column, mapPlane);
        return (float)(value * double.Lerp(above, below, row.Share));
    }

    private double GainAlong(int gridRow, GridPosition column, int plane)
    {
        int rowStart = gridRow * gridColumns;
        double left = gains[(rowStart + column.Before) * planes + plane];
        double right = gains[(rowStart + column.After) * planes + plane];
        return double.Lerp(left, right, column.Share);
    }

    /// <summary>The grid points on either side of a pixel, and the share of the way from one to the other.</summary>
    private readonly record struct GridPosition(int Before, int After, double Share);

    /// <summary>One direction of the grid. Spacing and origin are shares of the image's side.</summary>
    private readonly record struct GridAxis(int Points, double Spacing, double Origin)
    {
        public bool IsPossible => Points == 1 || (Points is > 1 and <= MostPoints && Spacing > 0);

        /// <summary>Where the centre of each pixel along a side falls in the grid.</summary>
        public GridPosition[] Locate(int pixels)
        {
            int last = Points - 1;
            var positions = new GridPosition[pixels];
            for (int pixel = 0; pixel < pixels; pixel++)
            {
                double shareOfSide = (pixel + 0.5) / pixels;
                double position = Points == 1 ? 0 : Math.Clamp((shareOfSide - Origin) / Spacing, 0, last);
                int before = (int)position;
                positions[pixel] = new GridPosition(before, Math.Min(before + 1, last), position % 1);
            }
            return positions;
        }
    }
}
