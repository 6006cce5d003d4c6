//! A chart as SVG.

use plotters::coord::ranged1d::{AsRangedCoord, ValueFormatter};
use plotters::prelude::{
    BLACK, ChartBuilder, Color, DrawingAreaErrorKind, ErrorBar, IntoDrawingArea, IntoLogRange, LineSeries, PathElement,
    RGBColor, SVGBackend, SeriesLabelPosition, WHITE,
};

use super::chart::{Chart, Point, Scale};

const SIZE: (u32, u32) = (760, 440);
const FONT: &str = "sans-serif";
/// Okabe and Ito's colours, which colour-blind readers can tell apart.
const COLOURS: [RGBColor; 6] = [
    RGBColor(0, 114, 178),
    RGBColor(213, 94, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(230, 159, 0),
    RGBColor(0, 0, 0),
];

type DrawingResult = Result<(), DrawingAreaErrorKind<std::io::Error>>;

pub fn svg(chart: &Chart) -> std::io::Result<String> {
    let mut text = String::new();
    let (low, high) = extent(chart.heights());
    let drawn = match chart.y_scale {
        Scale::Linear => {
            let room = if high > low { (high - low) / 20.0 } else { 1.0 };
            let floor = low - room;
            draw(chart, floor..high + room, floor, &mut text)
        }
        Scale::Log => {
            let floor = low / 2.0;
            draw(chart, (floor..high * 2.0).log_scale(), floor, &mut text)
        }
    };
    drawn.map_err(std::io::Error::other)?;
    Ok(text)
}

/// The least and the greatest, or a range that suits either scale if there are no values.
fn extent(values: impl IntoIterator<Item = f64>) -> (f64, f64) {
    let mut values = values.into_iter();
    let Some(first) = values.next() else {
        return (0.1, 1.0);
    };
    let mut least = first;
    let mut greatest = first;
    for value in values {
        least = least.min(value);
        greatest = greatest.max(value);
    }
    (least, greatest)
}

/// The label of a mark on an axis.
fn tick(value: &f64) -> String {
    // Nine digits shed the rounding errors of stepping along the axis.
    let value: f64 = format!("{value:.8e}").parse().unwrap_or(*value);
    match value.abs() {
        ..1e-15 => "0".into(),
        0.001..1e6 => value.to_string(),
        _ => format!("{value:e}"),
    }
}

/// `floor` is the bottom of `y_range`, where error bars are cut off.
fn draw<Y>(chart: &Chart, y_range: Y, floor: f64, text: &mut String) -> DrawingResult
where
    Y: AsRangedCoord<Value = f64>,
    Y::CoordDescType: ValueFormatter<f64>,
{
    let (left, right) = extent(chart.series.iter().flat_map(|series| &series.points).map(|point| point.x));
    let room = ((right - left) / 40.0).max(0.1);
    let page = SVGBackend::with_string(text, SIZE).into_drawing_area();
    page.fill(&WHITE)?;
    let mut plot = ChartBuilder::on(&page)
        .caption(chart.title, (FONT, 22))
        .margin(14)
        .x_label_area_size(46)
        .y_label_area_size(84)
        .build_cartesian_2d(left - room..right + room, y_range)?;
    plot.configure_mesh()
        .max_light_lines(0)
        .bold_line_style(BLACK.mix(0.1))
        .label_style((FONT, 15))
        .x_desc(chart.x_label)
        .y_desc(chart.y_label)
        .x_label_formatter(&|x| if x.fract() == 0.0 { tick(x) } else { String::new() })
        .y_label_formatter(&tick)
        .draw()?;
    for (series, colour) in chart.series.iter().zip(COLOURS.into_iter().cycle()) {
        let line = colour.stroke_width(2);
        plot.draw_series(LineSeries::new(chart.visible(series).map(|point| (point.x, point.y.value)), line))?
            .label(&series.name)
            .legend(move |(x, y)| PathElement::new([(x, y), (x + 18, y)], line));
        let bars = chart
            .visible(series)
            .filter(|point| point.y.margin() > 0.0)
            .map(|Point { x, y }| ErrorBar::new_vertical(x, y.low.max(floor), y.value, y.high, colour.filled(), 5));
        plot.draw_series(bars)?;
    }
    plot.configure_series_labels()
        .position(legend_position(chart))
        .label_font((FONT, 15))
        .background_style(WHITE.mix(0.9))
        .draw()?;
    page.present()
}

/// The upper corner that the first series is more likely to leave clear: the left if it rises by over a tenth.
fn legend_position(chart: &Chart) -> SeriesLabelPosition {
    if let Some(series) = chart.series.first()
        && let Some(first) = series.points.first()
        && let Some(last) = series.points.last()
        && last.y.value > first.y.value * 1.1
    {
        return SeriesLabelPosition::UpperLeft;
    }
    SeriesLabelPosition::UpperRight
}
