//! The residual profile as the times at which it changes.

use std::cell::Cell;

use crate::model::{Profile, Task};

/// A page splits at this size, so that an insertion moves little memory.
const FULL_PAGE: usize = 64;

/// A value that holds from `time` until the next point.
#[derive(Clone, Copy)]
struct Point {
    time: i64,
    value: i64,
}

/// Sorted points in pages. The first lies before all time, so every time has a value.
#[derive(Clone)]
pub struct Breakpoints {
    /// The time of each page's first point, which is never removed.
    firsts: Vec<i64>,
    pages: Vec<Vec<Point>>,
    /// The page last found. Most times asked for lie in it or next to it.
    recent: Cell<usize>,
}

impl Breakpoints {
    pub fn new(profile: &Profile) -> Self {
        let mut points = vec![Point { time: i64::MIN / 2, value: 0 }];
        points.extend(profile.steps().iter().map(|step| Point { time: step.start, value: step.value }));
        points.extend(profile.span().map(|(_, time)| Point { time, value: 0 }));
        let pages: Vec<Vec<Point>> = points.chunks(FULL_PAGE / 2).map(<[Point]>::to_vec).collect();
        Self { firsts: pages.iter().map(|page| page[0].time).collect(), pages, recent: Cell::new(0) }
    }

    /// The page and position of the point in force at `time`.
    #[inline(always)]
    fn locate(&self, time: i64) -> (usize, usize) {
        let from = self.recent.get().saturating_sub(1);
        let page = match self.firsts[from..].first_chunk() {
            Some(&[before, recent, next, beyond]) if before <= time && time < beyond => {
                from + usize::from(recent <= time) + usize::from(next <= time)
            }
            _ => self.firsts.partition_point(|&first| first <= time) - 1,
        };
        self.recent.set(page);
        (page, self.pages[page].partition_point(|point| point.time <= time) - 1)
    }

    /// Makes the point after `position` lie at `time`, unless the one at it does. Returns where it is.
    #[inline(always)]
    fn cut(points: &mut Vec<Point>, position: usize, time: i64) -> usize {
        if points[position].time == time {
            return position;
        }
        points.insert(position + 1, Point { time, value: points[position].value });
        position + 1
    }

    #[inline(always)]
    fn remove_if_flat(points: &mut Vec<Point>, position: usize) {
        if position > 0 && points[position - 1].value == points[position].value {
            points.remove(position);
        }
    }

    #[inline(always)]
    fn split_if_full(&mut self, page: usize) {
        if self.pages[page].len() >= FULL_PAGE {
            let upper = self.pages[page].split_off(FULL_PAGE / 2);
            self.firsts.insert(page + 1, upper[0].time);
            self.pages.insert(page + 1, upper);
        }
    }

    pub fn add(&mut self, start: i64, end: i64, change: i64) {
        let (first_page, position) = self.locate(start);
        let first = Self::cut(&mut self.pages[first_page], position, start);
        let (mut page, mut from) = (first_page, first);
        while self.firsts.get(page + 1).is_some_and(|&next| next <= end) {
            self.pages[page][from..].iter_mut().for_each(|point| point.value += change);
            (page, from) = (page + 1, 0);
        }
        let points = &mut self.pages[page];
        let inside = points[from..].iter().take_while(|point| point.time <= end).count();
        let last = Self::cut(points, from + inside - 1, end);
        points[from..last].iter_mut().for_each(|point| point.value += change);
        Self::remove_if_flat(points, last);
        Self::remove_if_flat(&mut self.pages[first_page], first);
        self.split_if_full(page);
        self.split_if_full(first_page);
    }

    /// The values integrated over `[from, to)`.
    pub fn integral(&self, mut from: i64, to: i64) -> i128 {
        let (page, position) = self.locate(from);
        let (mut sum, mut value) = (0, self.pages[page][position].value);
        for point in self.pages[page][position + 1..].iter().chain(self.pages[page + 1..].iter().flatten()) {
            sum += i128::from(value) * i128::from(point.time.min(to) - from);
            if point.time >= to {
                break;
            }
            (from, value) = (point.time, point.value);
        }
        sum
    }

    /// The first time in `[from, to)` with less than `demand`, or else `to`.
    pub fn first_below(&self, demand: i64, from: i64, to: i64) -> i64 {
        let (page, position) = self.locate(from);
        let mut points = self.pages[page][position..].iter().chain(self.pages[page + 1..].iter().flatten());
        points.find(|point| point.time >= to || point.value < demand).map_or(to, |point| point.time.clamp(from, to))
    }

    pub fn earliest_fit(&self, task: &Task, first: i64, last: i64) -> Option<i64> {
        let (page, mut position) = self.locate(first);
        let (mut start, mut blocked) = (first, false);
        for points in &self.pages[page..] {
            for point in &points[std::mem::take(&mut position)..] {
                start = if blocked { point.time } else { start };
                if start > last || point.time >= start + task.length {
                    return Some(start).filter(|&start| start <= last);
                }
                blocked = point.value < task.demand;
            }
        }
        None
    }

    pub fn latest_fit(&self, task: &Task, first: i64, last: i64) -> Option<i64> {
        let (page, position) = self.locate(last + task.length - 1);
        let earlier = self.pages[..page].iter().rev().map(Vec::as_slice);
        let mut start = last;
        for points in std::iter::once(&self.pages[page][..=position]).chain(earlier) {
            for point in points.iter().rev() {
                start = if point.value < task.demand { point.time - task.length } else { start };
                if start < first || point.time <= start {
                    return Some(start).filter(|&start| start >= first);
                }
            }
        }
        None
    }
}
