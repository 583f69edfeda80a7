//! A chart's points as CSV.

use super::description::{Chart, Style};
use crate::escape;

impl Chart {
    /// A row for each measured point, unrounded and in base units, and one without a value for
    /// each cross. Dashed guides are left out.
    pub(crate) fn csv(&self) -> String {
        let (x, y) = (&self.x.key, &self.y.key);
        let (low, high) = (format!("{y}_low"), format!("{y}_high"));
        let headings = ["line", x, y, &low, &high, "instance", "remark"];
        let mut rows = vec![Vec::from(headings.map(str::to_owned))];
        for line in self.lines.iter().filter(|line| line.style != Style::Guide) {
            for point in line.points.iter().filter(|point| !point.is_corner) {
                let (low, high) = point.range.unwrap_or((point.y, point.y));
                let [y, low, high] = [point.y, low, high].map(|value| match line.is_measured() {
                    true => value.to_string(),
                    false => String::new(),
                });
                let disturbed = point.is_disturbed.then_some("disturbed");
                let remark = Some(point.remark.as_str()).filter(|it| !it.is_empty());
                let remarks = Vec::from_iter(remark.into_iter().chain(disturbed)).join("; ");
                let (name, instance) = (line.name.clone(), point.instance.clone());
                rows.push(vec![
                    name,
                    self.x.exact(point.x),
                    y,
                    low,
                    high,
                    instance,
                    remarks,
                ]);
            }
        }
        // The instance is left out if no point has one, or the x axis names it already.
        if x == "instance" || self.points().all(|point| point.instance.is_empty()) {
            rows.iter_mut().for_each(|row| drop(row.remove(5)));
        }
        escape::csv(rows)
    }
}
