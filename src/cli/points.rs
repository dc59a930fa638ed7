//! The flags that pick members of families by points.

use clap::Args;

use crate::analysis::Analysis;
use crate::answer::points::points;
use crate::basepoints::point::Point;
use crate::report::reading::domain_coordinates;
use crate::surface::error::InputError;
use crate::surface::point::IN_SPACE;

#[derive(Debug, Default, PartialEq, Args)]
pub struct Through {
    /// Pick the members through a point of the domain, as 1,2 or 1:0:3 or u=pi/3,v=0; repeat for more points
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    through: Vec<String>,
    /// Pick the members through a point in space, as 2,0,0 or 'sqrt(2),0,1'; repeat for more points
    #[arg(long, value_name = "POINT", allow_hyphen_values = true)]
    at: Vec<String>,
}

impl Through {
    /// The points, and a remark if some of their numbers do not mean what they seem to.
    pub fn points(&self, analysis: &Analysis) -> Result<(Vec<Point>, Option<String>), InputError> {
        let read = |texts: &[String], lead: &str| -> Result<Vec<Point>, InputError> {
            let lists = texts.iter().map(|text| points(analysis, &format!("{lead}{text}")));
            Ok(lists.collect::<Result<Vec<_>, _>>()?.concat())
        };
        let (in_domain, in_space) = (read(&self.through, "")?, read(&self.at, IN_SPACE)?);
        let remark = in_domain.iter().any(|point| point.name.is_none()).then(|| domain_coordinates(analysis));
        Ok(([in_domain, in_space].concat(), remark.flatten()))
    }
}
